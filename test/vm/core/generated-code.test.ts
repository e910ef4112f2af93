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

  it('prints the same from compiled, threaded and debug code', async () => {
    const register = fc.integer({ min: 0, max: 3 }).map((index) => `$I${index}`);
    const label = fc.integer({ min: 0, max: 11 }).map((index) => `at_${index}`);
    const operator = fc.constantFrom('+', '-', '*', '%', '&', '|', '~', '<<', '>>', '>>>', '/');
    const statement = fc.oneof(
      fc.tuple(register, nearBoundary).map(([a, value]) => `${a} = ${value}`),
      fc.tuple(register, register, operator, register).map(([a, b, op, c]) => `${a} = ${b} ${op} ${c}`),
      fc.tuple(register, register).map(([a, b]) => `${a} = successor(${b})`),
      fc.tuple(register, register, label).map(([a, b, to]) => `if ${a} <= ${b} goto ${to}`),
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
          const compilePolicy = { eagerInstructions: 0, runsBeforeCompiling };
          assert.deepEqual(await runPir(source, { compilePolicy }), expected);
        }
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  it('keeps a string that looks like JavaScript a string', () =>
    assertPrints(
      `.sub "*/ throw 1 //" :main\n.lex '"; throw 2; "', $P0\nsay '"); throw 3; ("'\nsay '\${k0}\`'\n.end`,
      ['"); throw 3; ("', '${k0}`'],
    ));
});
