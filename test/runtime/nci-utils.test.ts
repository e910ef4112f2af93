import { useSampleLibrary } from '../vm/native/c-compiler';
import { assertPrints } from '../vm/run-pir';

describe('NCI::Utils', () => {
  const folder = useSampleLibrary();
  const prints = (name, body, lines) =>
    assertPrints(
      `.include 'datatypes.pasm'
      .local pmc sub, library, function
      load_bytecode 'NCI/Utils.pbc'
      sub = get_hll_global ['NCI'; 'Utils'], '${name}'
      library = loadlib 'libsample'
      ${body}`,
      lines,
      { libraryPaths: [folder()] },
    );

  for (const name of ['ncifunc', 'dlfancy']) {
    it(`${name} finds a function of strings, or gives an Undef`, () =>
      prints(
        name,
        `function = sub(library, 'same', 'tt')
        $S0 = function('text')
        say $S0
        function = sub(library, 'missing', 'tt')
        $S0 = typeof function
        say $S0`,
        ['text', 'Undef'],
      ));
  }

  it('converts the chosen arguments and the result', () =>
    prints(
      'call_with_cstring',
      `function = dlfunc library, 'same', 'pp'
      function = sub(function, '0', -1)
      $S0 = function(utf8:"é")
      say $S0
      null $P0
      $S0 = function($P0)
      say $S0`,
      ['é', ''],
    ));

  const SIGNATURES = {
    letters: "$S1 = 'v3p'\nfunction = dlfunc library, 'drop_first_option', $S1",
    'type numbers': `$P1 = new 'FixedIntegerArray', 3
      $P1[0] = .DATATYPE_VOID
      $I1 = .DATATYPE_INT | .DATATYPE_REF_FLAG
      $P1[1] = $I1
      $P1[2] = .DATATYPE_PTR
      function = dlfunc library, 'drop_first_option', $P1`,
  };

  for (const [form, lookup] of Object.entries(SIGNATURES)) {
    it(`gives the arguments that a toolkit left, with a signature of ${form}`, () =>
      prints(
        'call_toolkit_init',
        `${lookup}
        $P0 = split ' ', 'a b c'
        $P1 = sub(function, $P0)
        $S0 = join ' ', $P1
        say $S0
        $P1 = sub(function, $P0, 'program')
        $S0 = join ' ', $P1
        say $S0`,
        ['a c', 'b c'],
      ));
  }
});
