import { assertDies, assertPrints } from '../run-pir';

describe('globals', () => {
  it('are found from the sub, the language and the root', () =>
    assertPrints(
      `.HLL 'Lang'
       .namespace ['A']
       .sub main :main
         $P0 = box 'deep'
         set_global ['B'], 'x', $P0
         $P1 = get_hll_global ['A';'B'], 'x'
         say $P1
         $P1 = get_root_global ['lang';'A';'B'], 'x'
         say $P1
         $P2 = split ' ', 'A B'
         $P1 = get_hll_global $P2, 'x'
         say $P1
         $P1 = get_global ['Nowhere'], 'x'
         $I0 = isnull $P1
         say $I0
       .end`,
      ['deep', 'deep', 'deep', '1'],
    ));

  it('are seen anew by one instruction as they are made, changed and deleted', () =>
    assertPrints(
      `.sub main :main
         show()
         $P0 = box 1
         set_global ['N'], 'x', $P0
         show()
         $P0 = box 2
         set_global ['N'], 'x', $P0
         show()
         $P1 = get_namespace ['N']
         delete $P1['x']
         show()
       .end
       .sub show
         $P0 = get_global ['N'], 'x'
         unless null $P0 goto known
         $P0 = box 'none'
       known:
         say $P0
       .end`,
      ['none', '1', '2', 'none'],
    ));

  it('share a name with a namespace', () =>
    assertPrints(
      `$P0 = box 'inner'
       set_global ['Both'], 'x', $P0
       $P1 = get_global 'Both'
       $S0 = typeof $P1
       say $S0
       $P0 = box 'variable'
       set_global 'Both', $P0
       $P1 = get_global 'Both'
       say $P1
       $P1 = get_global ['Both'], 'x'
       say $P1`,
      ['NameSpace', 'variable', 'inner'],
    ));

  it('leave out methods and anonymous subs, unless they have :nsentry', () =>
    assertPrints(
      `.sub main :main
         $P0 = get_namespace ['N']
         $P1 = iter $P0
         $S0 = shift $P1
         say $S0
         $I0 = elements $P0
         say $I0
       .end
       .namespace ['N']
       .sub hidden :method
       .end
       .sub nameless :anon
       .end
       .sub shown :method :nsentry('alias')
       .end`,
      ['alias', '1'],
    ));

  it('need a name', () => assertDies('null $S0\n$P0 = get_global $S0', 'Tried to get null global'));
});

describe('a call by name', () => {
  it('prefers a lexical to the namespace, and that to the language', () =>
    assertPrints(
      `.sub f
         say 'language'
       .end
       .namespace ['N']
       .sub main :main
         .lex 'f', $P0
         .const 'Sub' second = 'second'
         .const 'Sub' third = 'third'
         caller()
         set_global 'f', second
         caller()
         $P0 = third
         caller()
       .end
       .sub caller :outer('main')
         f()
       .end
       .sub second
         say 'namespace'
       .end
       .sub third
         say 'lexical'
       .end`,
      ['language', 'namespace', 'lexical'],
    ));

  it('fails where find_name gives null', async () => {
    await assertDies('missing()', 'Could not find sub missing');
    await assertPrints(`$P0 = find_name 'missing'\n$I0 = isnull $P0\nsay $I0`, ['1']);
  });
});

describe('NameSpace', () => {
  it('knows its name and its parent', () =>
    assertPrints(
      `$P0 = get_namespace
       $P1 = split ' ', 'A B'
       $P2 = $P0.'make_namespace'($P1)
       $P3 = $P2.'get_name'()
       $S0 = join '/', $P3
       say $S0
       $P3 = $P2.'get_parent'()
       say $P3
       $P3 = $P0['A';'B']
       say $P3`,
      ['parrot/A/B', 'A', 'B'],
    ));

  it("gives a waiting override by its entry's number", () =>
    assertPrints(
      `.sub main :main
         $P0 = get_namespace ['N']
         $P1 = $P0[74]
         say $P1
       .end
       .namespace ['N']
       .sub shown :vtable('get_string')
       .end`,
      ['shown'],
    ));

  it('finds and deletes by kind', async () => {
    const start = `$P0 = new 'NameSpace'\n$P1 = box 5\n$P0.'add_var'('v', $P1)\n`;
    await assertPrints(
      `${start}$P2 = $P0.'find_sub'('v')
       $I0 = isnull $P2
       say $I0
       $P2 = $P0.'find_var'('v')
       say $P2
       $P0.'del_var'('v')
       $I0 = exists $P0['v']
       say $I0`,
      ['1', '5', '0'],
    );
    await assertDies(`${start}$P0.'del_sub'('v')`, /^Invalid type \d+ for 'v' in del_sub\(\)$/);
    await assertDies(`${start}$P0.'add_namespace'('n', $P1)`, /^Invalid type \d+ in add_namespace\(\)$/);
  });
});

describe('Exporter', () => {
  const exporting = (body) => `
    .sub main :main
      $P0 = new 'Exporter'
      $P1 = get_namespace ['Library']
      ${body}
    .end
    .namespace ['Library']
    .sub greet
      say 'hello'
    .end`;

  it('imports a list of names', () =>
    assertPrints(exporting(`$P0.'import'('source' => $P1, 'globals' => 'greet')\ngreet()`), ['hello']));

  it('renames by a hash', () =>
    assertPrints(
      exporting(
        `$P2 = new 'Hash'\n$P2['greet'] = 'hail'\n$P0.'source'($P1)\n$P0.'globals'($P2)\n$P0.'import'()\nhail()`,
      ),
      ['hello'],
    ));

  it('says what is missing', async () => {
    await assertDies(exporting(`$P0.'import'()`), 'source namespace not set');
    await assertDies(
      exporting(`$P0.'import'('source' => $P1, 'globals' => 'wave')`),
      "object 'wave' not found in current namespace",
    );
  });
});

describe('hll_map', () => {
  it('changes what its own language boxes, and no other', () =>
    assertPrints(
      `.sub elsewhere
         $P0 = box 1
         $S0 = typeof $P0
         say $S0
       .end
       .HLL 'lang'
       .sub main :main
         $P0 = get_class 'Integer'
         $P1 = subclass $P0, 'Whole'
         $P2 = getinterp
         $P2.'hll_map'($P0, $P1)
         $P3 = box 4
         $S0 = typeof $P3
         say $S0
         say $P3
         $P4 = get_root_global ['parrot'], 'elsewhere'
         $P4()
       .end`,
      ['Whole', '4', 'Integer'],
    ));

  it('needs a language', () =>
    assertDies(
      `$P0 = get_class 'Integer'\n$P1 = getinterp\n$P1.'hll_map'($P0, $P0)`,
      'Cannot map without an HLL',
    ));
});
