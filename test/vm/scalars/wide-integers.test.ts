import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as int from '../../../server/src/vm/values/int';
import { assertPrints, runPir } from '../run-pir';

const wrap = (value) => BigInt.asIntN(64, value);
const asInt = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(0n, 21n, 31n, 32n, 53n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(-1n, 1n))
  .map(([power, offset, sign]) => wrap(sign * 2n ** power + offset));
const ofAnyWidth = fc
  .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n))
  .map(([value, dropped]) => value >> dropped);
const integer = fc.oneof(nearPowerOfTwo, ofAnyWidth);
const count = fc.bigInt(-66n, 66n);

const shifted = (a, by) => (by >= 64n || by <= -64n ? 0n : a << by);
const OPERATIONS = [
  ['+', int.addInt, integer, (a, b) => a + b],
  ['-', int.subtractInt, integer, (a, b) => a - b],
  ['*', int.multiplyInt, integer, (a, b) => a * b],
  ['/', int.divideInt, integer.filter((b) => b !== 0n), (a, b) => a / b],
  ['%', int.moduloInt, integer, (a, b) => (b === 0n ? a : ((a % b) + b) % b)],
  ['&', int.andInt, integer, (a, b) => a & b],
  ['|', int.orInt, integer, (a, b) => a | b],
  ['~', int.xorInt, integer, (a, b) => a ^ b],
  ['<<', int.shiftLeftInt, count, shifted],
  ['>>', int.shiftRightInt, count, (a, by) => shifted(a, -by)],
  ['>>>', int.logicalShiftRightInt, count, (a, by) => BigInt.asUintN(64, a) >> (by & 63n)],
];

describe('integers beyond 32 bits', () => {
  for (const [operator, compute, right, exact] of OPERATIONS) {
    it(`gives ${operator} exactly, as a number where that is safe`, () => {
      const property = fc.property(integer, right, (a, b) => {
        assert.equal(compute(asInt(a), asInt(b)), asInt(wrap(exact(a, b))));
      });
      fc.assert(property, { seed: 1, numRuns: 3000 });
    });

    it(`compiles ${operator} alike for registers and constants`, () => {
      const pairs = fc.sample(fc.tuple(integer, right), { seed: 2, numRuns: 150 });
      const lines = pairs.flatMap(([a, b]) =>
        [`$I0 ${operator} $I1`, `$I0 ${operator} ${b}`, `${a} ${operator} $I1`].map(
          (expression) => `$I0 = ${a}\n$I1 = ${b}\n$I2 = ${expression}\nsay $I2`,
        ),
      );
      return assertPrints(
        lines.join('\n'),
        pairs.flatMap(([a, b]) => Array(3).fill(wrap(exact(a, b)))),
      );
    });
  }

  it('keeps the high word of whatever is read whole, among results that are masked', async () => {
    const register = fc.integer({ min: 0, max: 2 }).map((index) => `$I${index}`);
    const mask = fc.constantFrom(0xff, 0x7fffffff, 0xffffffff, 0x100000000, 0x1ffffffff, -1);
    const operator = fc.constantFrom('+', '-', '*', '&', '|', '~', '<<', '>>', '%');
    const operand = fc.oneof(register, integer, count);
    const arithmetic = fc
      .tuple(register, register, operator, operand)
      .map(([a, b, op, c]) => `${a} = ${b} ${op} ${c}`);
    const statement = fc.oneof(
      { arbitrary: arithmetic, weight: 6 },
      { arbitrary: fc.tuple(register, register, mask).map(([a, b, m]) => `${a} = ${b} & ${m}`), weight: 4 },
      register.chain((a) =>
        fc.constantFrom(
          `say ${a}`,
          `inc ${a}`,
          `${a} = same(${a})`,
          `if ${a} < 0 goto end`,
          `$I3 = 1 / ${a}`,
        ),
      ),
    );
    const program = fc.record({
      starts: fc.array(integer, { minLength: 3, maxLength: 3 }),
      statements: fc.array(statement, { minLength: 8, maxLength: 8 }),
      result: register,
      setUp: fc.constantFrom('', '', 'push_eh end'),
    });
    const property = fc.asyncProperty(program, async ({ starts, statements, result, setUp }) => {
      const source = `.sub main :main\nturn: $I0 = work()\nsay $I0\ninc $I1\nif $I1 < 3 goto turn\n.end
        .sub work\n${starts.map((value, index) => `$I${index} = ${value}`).join('\n')}\n${setUp}
        again: ${statements.join('\n')}\ninc $I9\nif $I9 < 2 goto again\nend: .return (${result})\n.end
        .sub same\n.param int n\n.return (n)\n.end`;
      const expected = await runPir(source, { debugHook: { budget: 1e9, check: () => false } });
      assert.deepEqual(await runPir(source, { compilePolicy: { callsBeforeDirect: 1 } }), expected);
      const compilePolicy = { eagerInstructions: 0, instructionsBeforeCompiling: 0, runsBeforeCompiling: 0 };
      assert.deepEqual(await runPir(source, { compilePolicy }), expected);
    });
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('shows a handler the whole of a result that was about to be masked', () =>
    assertPrints(
      `push_eh caught\n$I0 = 0x80000000\n$I0 *= 6\n$I1 = 1 / $I2\n$I0 &= 0xff\ncaught: say $I0`,
      [12884901888],
    ));

  it('masks a shift by a count that is no part of a word', () =>
    assertPrints(
      `$I2 = 0x500000003\n$I3 = 33\n$I0 = $I2 << 32\n$I0 &= 0xff\nsay $I0\n$I0 = $I2 << -32\n$I0 &= 0xff\nsay $I0
      $I0 = $I2 << $I3\n$I0 &= 0xff\nsay $I0`,
      [0, 5, 0],
    ));

  it('rotates a word either way, and brings down the bits of a wider value', () =>
    assertPrints(
      `.loadlib 'bit_ops'\n$I0 = 0x80000001\n$I1 = rot $I0, 1, 32\nsay $I1\n$I1 = rot $I0, -1, 32\nsay $I1
      $I1 = rot $I0, 0, 32\nsay $I1\n$I0 = 0x100000000\n$I1 = rot $I0, 4, 32\nsay $I1`,
      [3, 3221225472, 2147483649, 16],
    ));
});
