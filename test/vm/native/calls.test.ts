import assert from 'node:assert/strict';
import { assertDies, assertPrints, runPir } from '../run-pir';
import { useSampleLibrary } from './c-compiler';
import { DATA_TYPES, initializer, integers, say } from './initializer';

describe('native calls', () => {
  const folder = useSampleLibrary();
  const options = () => ({ libraryPaths: [folder()] });

  /** `functions` maps each C function, which becomes a local, to its signature. */
  function program(functions, body, subs = '') {
    const lookups = Object.entries(functions).map(
      ([name, signature]) => `.local pmc ${name}\n${name} = dlfunc library, '${name}', '${signature}'`,
    );
    return `${DATA_TYPES}
      .sub main :main
      .local pmc library
      library = loadlib 'libsample'
      ${lookups.join('\n')}
      ${body}
      .end
      ${subs}`;
  }
  const prints = (source, lines) => assertPrints(source, lines, options());

  it('pass numbers of each size', () =>
    prints(
      program(
        { add64: 'III', mix: 'dcsfd' },
        `${say('I', 'add64(9007199254740992, 1)')}\n${say('N', "mix(255, 65538, 0.5, '0.25')")}`,
      ),
      ['9007199254740993', 1.75],
    ));

  it('pass text, null pointers and handles', async () => {
    await prints(program({ same: 'tt' }, say('S', 'same(utf8:"é")')), ['é']);
    await prints(program({ same: 'pp' }, `null $P0\n$P1 = same($P0)\n${say('I', 'isnull $P1')}`), [1]);
    await prints(program({ same: 'PP' }, `$P1 = same(library)\n${say('I', 'issame $P1, library')}`), [1]);
  });

  it('change Integers and references, through .nci_call too', () =>
    prints(
      program(
        { negate: 'v23' },
        `$P0 = box 3
        $P1 = box -4
        .begin_call
        .set_arg $P0
        .set_arg $P1
        .nci_call negate
        .end_call
        say $P0
        say $P1
        $I0 = .DATATYPE_DOUBLE | .DATATYPE_REF_FLAG
        ${integers('$P2', 'VOID')}
        push $P2, $I0
        $P3 = dlfunc library, 'halve', $P2
        ${say('N', '$P3(5)')}`,
      ),
      [-3, 4, 2.5],
    ));

  it('share a ByteBuffer, and a struct with all that it points to', () =>
    prints(
      program(
        { upcase: 'vp', measure: 'vp' },
        `$P0 = new 'ByteBuffer'
        $P0 = 'abc'
        upcase($P0)
        push $P0, 100
        ${say('S', "$P0.'get_string'('ascii')")}
        ${initializer('$P1', ['y', 'INT'])}
        $P2 = new 'ManagedStruct', $P1
        ${initializer('$P3', ['x', 'INT'], ['name', 'CSTR'], ['inner', 'STRUCT_PTR', 0, '$P2'])}
        $P4 = new 'ManagedStruct', $P3
        $P4['name'] = 'four'
        $P4['inner'; 'y'] = 5
        measure($P4)
        ${say('I', "$P4['x']")}
        $P4['name'] = 'eleven long'
        measure($P4)
        ${say('I', "$P4['x']", "$P4['inner'; 'y']")}`,
      ),
      ['ABCd', 4, 11, 20],
    ));

  it('let C keep a pointer from one call to the next', () =>
    prints(
      program(
        { keep: 'vp', bump_kept: 'i' },
        `${initializer('$P0', ['n', 'INT'])}
        $P1 = new 'ManagedStruct', $P0
        keep($P1)
        $P1['n'] = 41
        ${say('I', 'bump_kept()', "$P1['n']")}`,
      ),
      [42, 42],
    ));

  it("check the bounds of the program's memory when C gives it back", () =>
    assertDies(
      program(
        { same: 'pp' },
        `$P0 = new 'ManagedStruct'\n$P0 = 4\n$P1 = same($P0)
        ${initializer('$P2', ['n', 'INT', 2])}\nassign $P1, $P2\n$P1['n'; 1] = 1`,
      ),
      'Access to 4 bytes at offset 4 is outside a buffer of 4 bytes',
      options(),
    ));

  it("walk C's linked list, and throw at its end", async () => {
    const source = program(
      { list: 'p' },
      `$P0 = list()
      ${initializer('$P1', ['value', 'INT'], ['next', 'STRUCT_PTR', 0, '$P0'])}
      assign $P0, $P1
      ${say('I', "$P0['next'; 'value']", "$P0['value']", "$P0['next'; 'next'; 'value']")}`,
    );
    const { stdout, stderr } = await runPir(source, options());
    assert.equal(stdout, '2\n1\n');
    assert.match(stderr, /^Attempt to dereference null pointer/);
  });

  describe('with a callback', () => {
    const withCallback = (setUp, callbackBody) =>
      program(
        { each: 'vpP' },
        `$P0 = dlvar library, 'counter'
        ${initializer('$P1', ['n', 'INT'])}
        assign $P0, $P1
        $P0['n'] = 0
        .const 'Sub' on_item = 'on_item'
        $P2 = new_callback on_item, $P0, 'vUi'
        ${setUp}
        each($P2, $P0)
        say 'done'`,
        `.sub on_item\n.param pmc counter\n.param int item\nsay item\n${callbackBody}\n.end`,
      );
    const SYNCHRONOUS = "$P3 = box 1\nsetprop $P0, '_synchronous', $P3";
    const SAY_COUNTER = say('I', "counter['n']");

    it('run it when the call has returned', () =>
      prints(withCallback('', SAY_COUNTER), [-1, 2, -2, 2, 'done']));

    it('run a synchronous one at once', () =>
      prints(withCallback(SYNCHRONOUS, SAY_COUNTER), [-1, 1, -2, 2, 'done']));

    it('let it exit, or throw to a handler outside the call', async () => {
      const exited = await runPir(withCallback(SYNCHRONOUS, 'exit 3'), options());
      assert.deepEqual(exited, { exitCode: 3, stdout: '-1\n', stderr: '' });
      const catching = `${SYNCHRONOUS}\npush_eh caught\ngoto call\ncaught:\nsay 'caught'\n.return ()\ncall:`;
      await prints(withCallback(catching, "die 'no'"), [-1, 'caught']);
    });

    it("take the user's data second", () =>
      prints(
        program(
          { greet: 'vpP' },
          ".const 'Sub' show = 'show'\n$P0 = box 7\n$P1 = new_callback show, $P0, 'vtU'\ngreet($P1, $P0)",
          '.sub show\n.param pmc data\n.param string text\nsay data\nsay text\n.end',
        ),
        [7, 'hello'],
      ));
  });

  it('give an Undef for a missing library or symbol, and one library for one name', () =>
    prints(
      program(
        { missing: 'v' },
        `$P0 = loadlib 'no_such_library'\n$P1 = loadlib 'libsample'
        ${say('S', 'typeof $P0', 'typeof missing')}\n${say('I', 'issame $P1, library')}`,
      ),
      ['Undef', 'Undef', 1],
    ));

  it("have Parrot's functions for C strings", () =>
    assertPrints(
      `null $P0
      $P1 = dlfunc $P0, 'Parrot_str_to_cstring', 'ppS'
      $P2 = dlfunc $P0, 'Parrot_str_new', 'SppI'
      $P3 = getinterp
      $P4 = $P1($P3, 'hello')
      ${say('S', '$P2($P3, $P4, 0)', '$P2($P3, $P4, 2)')}`,
      ['hello', 'he'],
    ));

  for (const [functions, body, message] of [
    [{ count: 'ix' }, '', 'Unknown param Signature x'],
    [{ add64: 'III' }, 'add64(1)', /^too few positional arguments/],
    [{ add64: 'PII' }, 'add64(1, 2)', /^0x3 is not a PMC/],
    [{}, "$P0 = new_callback library, library, 'vii'", "unhandled signature 'vii' in make_cb"],
    [{}, "null $P0\n$P1 = dlfunc $P0, 'Parrot_x_exit', 'v'", /'Parrot_x_exit' is not supported$/],
    [{}, "$P0 = new 'NCI'\n$P0()", 'attempt to call NULL function'],
  ]) {
    it(`throw "${message}"`, () => assertDies(program(functions, body), message, options()));
  }
});
