// Uses of PMC types and comparisons that older Parrots ran.
import { assertDies, assertPrints } from '../run-pir';

describe('a typed comparison of operands that are not both PMCs', () => {
  it('compares as their types say', () =>
    assertPrints(
      `$P0 = box -4
      $I0 = cmp_num $P0, 0
      say $I0
      $S0 = '9'
      $I0 = cmp_num $S0, '10'
      say $I0
      $I1 = 10
      gt_str $I1, 9, greater
      say 'not greater'
    greater:
      eq_num 1, 2, done
      say 'unequal'
    done:`,
      [-1, 1, 'unequal'],
    ));
});

describe("new 'Iterator' with an aggregate", () => {
  const walking = (make, heading = '') => `${heading}
    .sub main :main
      $P0 = split ' ', 'a b'
      ${make}
      $S0 = shift $P1
      say $S0
    .end\n`;

  for (const make of [
    "$P1 = new 'Iterator', $P0",
    "$P1 = new ['Iterator'], $P0",
    '$P1 = new .Iterator, $P0',
    "$S0 = 'Iterator'\n$P1 = new $S0, $P0",
    "$I0 = find_type 'Iterator'\n$P1 = new $I0, $P0",
  ]) {
    it(`iterates after ${make.replace('\n', '; ')}`, async () => {
      await assertPrints(walking(make), ['a']);
      await assertPrints(walking(make, ".HLL 'toy'"), ['a']);
    });
  }

  it("leaves a language's own Iterator class alone", () =>
    assertPrints(
      `.HLL 'toy'
      .sub main :main
        $P0 = newclass 'Iterator'
        $P0 = new 'Hash'
        $P1 = new 'Iterator', $P0
        $S0 = typeof $P1
        say $S0
      .end\n`,
      ['Iterator'],
    ));

  it('throws for a key in PASM', () =>
    assertDies("new P0, 'Hash'\nnew P1, ['Iterator'], P0\nend\n", 'Direct creation of Iterator', {
      language: 'pasm',
    }));
});

describe("the compiler's result", () => {
  const compiling = (uses) => `.sub main :main
      $P0 = compreg 'PIR'
      $P1 = $P0(<<'CODE')
.sub double
  .param int n
  n *= 2
  .return (n)
.end
.sub prepare :init
  say 'init'
.end
CODE
      ${uses}
    .end\n`;

  it('can be called, which runs its :init subs once', () =>
    assertPrints(compiling('$I0 = $P1(2)\n$I0 = $P1($I0)\nsay $I0'), ['init', 8]));

  it('is an array of its subs', () =>
    assertPrints(
      compiling(
        '$I0 = elements $P1\nsay $I0\n$P2 = $P1[1]\nsay $P2\n$P2 = $P1[2]\n$I0 = isnull $P2\nsay $I0',
      ),
      [2, 'init', 'prepare', 1],
    ));

  it('runs nothing when it is used as in Parrot 8', () =>
    assertPrints(compiling("$P2 = $P1.'first_sub_in_const_table'()\nsay $P2"), ['double']));
});

describe('CodeString', () => {
  const using = (body) => `$P0 = new 'CodeString'\n${body}`;

  it('emits lines from formats', () =>
    assertPrints(
      using(`$P1 = $P0.'emit'('%r = f(%,) # %1 100%% %z', 'a', 2, 'r' => '$P5')
        $P1.'emit'("end\\n")
        $P0 .= "more\\n"
        print $P0`),
      ['$P5 = f(a, 2) # 2 100% %z', 'end', 'more'],
    ));

  it('gives unique names across instances', () =>
    assertPrints(using("$S0 = $P0.'unique'('$P')\nsay $S0\n$P1 = clone $P0\n$S0 = $P1.'unique'()\nsay $S0"), [
      '$P10',
      11,
    ]));

  it('writes literals and keys', () =>
    assertPrints(
      using(`$S0 = $P0.'escape'("a\\"\\n")
        say $S0
        $S0 = $P0.'escape'(utf8:"\\u263a")
        say $S0
        $P1 = split '::', 'B::C'
        $S0 = $P0.'key'('A', $P1)
        say $S0
        $I0 = $P0.'charname_to_ord'('LATIN SMALL LETTER A')
        say $I0`),
      ['"a\\"\\n"', 'unicode:"\\u263a"', '["A";"B";"C"]', 97],
    ));

  it('finds the line of a position, also after a change', () =>
    assertPrints(
      using(`$P0 = "a\\r\\nb\\nc"
        $I0 = $P0.'lineof'(0)
        say $I0
        $I0 = $P0.'lineof'(3)
        say $I0
        $P0 .= "\\nd"
        $I0 = $P0.'lineof'(7)
        say $I0`),
      [0, 1, 3],
    ));

  it("yields to a program's own class", () =>
    assertPrints(
      "$P0 = newclass 'CodeString'\n$P0 = new 'CodeString'\n$I0 = isa $P0, 'String'\nsay $I0",
      [0],
    ));
});
