import assert from 'node:assert/strict';
import { assertDies, assertPrints, runPir } from '../vm/run-pir';

describe("compile errors in Parrot's words", () => {
  for (const [source, phrase] of [
    ['say "a\\ib"', "Illegal escape sequence \\i in 'a\\ib'"],
    ['say "a\\xg"', "Illegal escape sequence in 'a\\xg'"],
    ['$P0 = new Missing', "The opcode 'new_p_ic' (new<2>) was not found"],
    ['say missing', "undefined identifier 'missing'"],
    ['$S0 = <<', "syntax error, unexpected SHIFT_LEFT ('<<')"],
    ['$S0 = <<END', "syntax error, unexpected SHIFT_LEFT ('<<')"],
    ['say 1 $P0', 'syntax error, unexpected PREG'],
    ['$I0 +=', 'syntax error, unexpected'],
    ['.const pmc a = "b"', 'wrong .const value'],
    ['f(1 :named("a") :named("b"))', 'Named parameter with more than one name.'],
    ['.macro m(', "End of file reached while reading arguments in 'm'"],
    ['.macro m()\ninc $S0\n.endm\n.m()', "\tin macro '.m' line 3\n\tincluded from 'test.pir' line 5"],
    ['inc $S0\n'.repeat(30), 'Too many errors. Correct some first.\n'],
  ]) {
    it(phrase.split('\n')[0].trim(), async () => {
      const { stderr } = await runPir(source);
      assert.ok(stderr.includes(phrase), stderr);
    });
  }
});

describe('what the compiler makes of a program', () => {
  it('fills an integer array constant', () =>
    assertPrints(".const 'FixedIntegerArray' list = '(1, 0b10, 010, 0x10)'\n$S0 = join ' ', list\nsay $S0", [
      '1 2 8 16',
    ]));

  for (const type of ['I', 'N', 'S']) {
    it(`leaves a register of type ${type} as it is when a PMC constant names it`, () =>
      assertPrints(`$${type}0 = 5\n.const 'Integer' $${type}0 = '7'\nsay $${type}0`, ['5']));

    it(`puts a PMC constant for ${type}2 into P2 in PASM`, () => {
      const source = `set ${type}2, 5\n.const 'Integer' ${type}2 = '7'\nsay ${type}2\nsay P2\nend\n`;
      return assertPrints(source, ['5', '7'], { language: 'pasm' });
    });
  }

  it('looks up the sub of a constant that sets no register', () =>
    assertDies(".const 'Sub' $N0 = 'absent'", 'Could not find sub absent'));

  it('takes a slurpy parameter with a name as a named one', () =>
    assertDies(
      ".sub main\nf()\n.end\n.sub f\n.param pmc p :named('x') :slurpy\n.end",
      "too few named arguments: no argument for required parameter 'x'",
    ));

  it('has the MULTI namespace from the start', () =>
    assertPrints("$P0 = get_root_namespace ['MULTI']\nsay $P0", ['MULTI']));
});

describe('code that is compiled at run time', () => {
  const running = (compile, body) =>
    `$P1 = ${compile}(".sub s\\n${body}\\n.end\\n")\n$P1 = $P1.'main_sub'()\n$P1()`;
  const program = (...lines) =>
    `.HLL 'mine'\n.macro_const ONE 1\n.sub main :main\n$P0 = compreg 'PIR'\n${lines.join('\n')}\n.end`;

  it("starts in its caller's language only when the compiler is called as a sub", () => {
    const body = '$P0 = get_hll_namespace\\nsay $P0';
    return assertPrints(program(running('$P0', body), running("$P0.'compile'", body)), ['mine', 'parrot']);
  });

  it('has the macros of all that was compiled before it', () =>
    assertPrints(program(running('$P0', '.macro_const TWO 2\\nsay .ONE'), running('$P0', 'say .TWO')), [
      '1',
      '2',
    ]));
});
