import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assertPrints, runPir } from '../run-pir';

const neverStops = { budget: 1e9, check: () => false };

const nearBoundary = fc
  .tuple(fc.constantFrom(0n, 31n, 32n, 53n, 63n), fc.bigInt(-3n, 3n), fc.boolean())
  .map(([power, offset, negative]) => BigInt.asIntN(64, (negative ? -1n : 1n) * (2n ** power + offset)));

describe('generated code', () => {
  it('does 64-bit arithmetic exactly', async () => {
    const operators = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '*': (a, b) => a * b,
      '&': (a, b) => a & b,
      '|': (a, b) => a | b,
      '~': (a, b) => a ^ b,
      '/': (a, b) => a / b,
      '%': (a, b) => ((a % b) + b) % b,
    };
    const pairs = fc.sample(
      fc.tuple(
        nearBoundary,
        nearBoundary.filter((value) => value !== 0n),
      ),
      { seed: 1, numRuns: 150 },
    );
    const cases = pairs.flatMap(([a, b]) => Object.keys(operators).map((operator) => ({ a, b, operator })));
    await assertPrints(
      cases
        .map(({ a, b, operator }) => `$I0 = ${a}\n$I1 = ${b}\n$I2 = $I0 ${operator} $I1\nsay $I2`)
        .join('\n'),
      cases.map(({ a, b, operator }) => BigInt.asIntN(64, operators[operator](a, b))),
    );
  });

  it('prints the same from compiled, packed and debug code', async () => {
    const register = fc.integer({ min: 0, max: 3 }).map((index) => `$I${index}`);
    const label = fc.integer({ min: 0, max: 11 }).map((index) => `at_${index}`);
    const operator = fc.constantFrom('+', '-', '*', '%', '&', '|', '~', '<<', '>>', '>>>', '/');
    const relation = fc.constantFrom('<', '<=', '==', '!=', '>=', '>');
    const statement = fc.oneof(
      fc.tuple(register, nearBoundary).map(([a, value]) => `${a} = ${value}`),
      fc.tuple(register, register, operator, register).map(([a, b, op, c]) => `${a} = ${b} ${op} ${c}`),
      fc.tuple(register, register).map(([a, b]) => `${a} = successor(${b})`),
      fc.tuple(register, register, label).map(([a, b, to]) => `if ${a} <= ${b} goto ${to}`),
      fc
        .tuple(register, register, fc.constantFrom('+', '-'), nearBoundary)
        .map(([a, b, op, value]) => `${a} = ${b} ${op} ${value}`),
      fc
        .tuple(register, relation, nearBoundary, label)
        .map(([a, op, value, to]) => `if ${a} ${op} ${value} goto ${to}`),
      fc
        .tuple(register, relation, nearBoundary, label)
        .map(([a, op, value, to]) => `if ${value} ${op} ${a} goto ${to}`),
      label.map((to) => `set_addr $I8, ${to}\njump $I8`),
      label.map((to) => `push_eh ${to}`),
      register.map((a) => `say ${a}`),
      fc.constant("die 'thrown'"),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(statement, { minLength: 12, maxLength: 12 }), async (statements) => {
        const body = statements.map((text, index) => `at_${index}: inc $I9\nif $I9 > 60 goto done\n${text}`);
        const source = `.sub main :main\n${body.join('\n')}\ndone: say $I0\nsay $I1\nsay $I2\nsay $I3\n.end
          .sub successor\n.param int n\ninc n\n.return (n)\n.end`;
        const expected = await runPir(source, { debugHook: neverStops });
        assert.deepEqual(await runPir(source), expected);
        for (const runsBeforeCompiling of [0, 0.5, Infinity]) {
          const compilePolicy = {
            eagerInstructions: 0,
            instructionsBeforeCompiling: 0,
            runsBeforeCompiling,
            callsBeforeDirect: 1,
          };
          assert.deepEqual(await runPir(source, { compilePolicy }), expected);
        }
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  it('shifts by a constant as by a register', async () => {
    const values = fc.sample(nearBoundary, { seed: 5, numRuns: 40 });
    const cases = values.flatMap((value) => [0n, 1n, 30n, 31n, 33n].map((count) => ({ value, count })));
    await assertPrints(
      cases
        .map(
          ({ value, count }) =>
            `$I0 = ${value}\n$I1 = $I0 << ${count}\nsay $I1\n$I1 = $I0 >> ${count}\nsay $I1`,
        )
        .join('\n'),
      cases.flatMap(({ value, count }) => [BigInt.asIntN(64, value << count), value >> count]),
    );
  });

  it('carries floats through a long loop, and out of both of its ends', () =>
    assertPrints(
      `first: $N0 += 0.5\ninc $I0\nif $I0 < 10000 goto first\nsay $N0
      second: if $I0 == 0 goto done\n$N0 -= 0.25\ndec $I0\ngoto second\ndone: say $N0`,
      [5000, 2500],
    ));

  it('makes a string from the value that its operand had, on either side of a branch', () =>
    assertPrints(
      `loop: $S0 = $I0\n$I1 = $I0 % 2\nif $I1 goto odd\nsay $S0
      odd: $S1 = $I0\ninc $I0\nif $I1 goto shown\ngoto next\nshown: say $S1
      next: $S2 = $I0\nif $I0 == 4 goto done\ngoto loop\ndone: say $S2`,
      [0, 1, 2, 3, 4],
    ));

  it('takes a small base to a large power', () =>
    assertPrints(
      `.loadlib 'trans_ops'\n$N0 = 0.5\n$I0 = 1074\n$N1 = pow $N0, $I0\nsay $N1\n$I0 = 5000\n$N1 = pow $N0, $I0\nsay $N1
      $I0 = -5000\n$N1 = pow $N0, $I0\nsay $N1`,
      ['4.94065645841247e-324', '0', 'inf'],
    ));

  it('keeps a string that looks like JavaScript a string', () =>
    assertPrints(
      `.sub "*/ throw 1 //" :main\n.lex '"; throw 2; "', $P0\nsay '"); throw 3; ("'\nsay '\${k0}\`'\n.end`,
      ['"); throw 3; ("', '${k0}`'],
    ));
});
