import assert from 'node:assert/strict';
import fc from 'fast-check';
import { inLastInterpreter, runPir } from '../run-pir';
import { PMCNULL } from '../../../server/src/vm/pmc/null';
import { Pmc } from '../../../server/src/vm/pmc/pmc';
import { BigIntPmc } from '../../../server/src/vm/pmc/scalars/big-int';
import { BooleanPmc } from '../../../server/src/vm/pmc/scalars/boolean';
import { FloatPmc } from '../../../server/src/vm/pmc/scalars/float';
import { IntegerPmc } from '../../../server/src/vm/pmc/scalars/integer';
import { floorQuotient } from '../../../server/src/vm/values/big-quotient';
import { cosine, sine } from '../../../server/src/vm/values/trigonometry';

function outcomeOf(entry, left, right) {
  try {
    return inLastInterpreter(() => {
      const result = entry.call(left, right, PMCNULL);
      return `${result.typeName()} ${result.getString()}`;
    });
  } catch (error) {
    return error.message;
  }
}

describe('numeric fast paths', () => {
  it("an Integer's own arithmetic agrees with its table of operators", async () => {
    // The table needs an interpreter.
    await runPir('');
    const integers = [0, 7, -7, 2 ** 31, Number.MAX_SAFE_INTEGER, -(2n ** 63n)];
    const operands = {
      '': integers.map((value) => new IntegerPmc(value)),
      Int: integers,
      Float: [0, -2.5, NaN],
    };
    const outcome = (entry, left, right) => outcomeOf(entry, new IntegerPmc(left), right);
    assert.equal(outcome(Pmc.prototype.addFloat, 7, 0.5), 'Float 7.5');
    for (const [suffix, rights] of Object.entries(operands)) {
      for (const name of ['add', 'subtract', 'multiply', 'modulus'].map((operator) => operator + suffix)) {
        const outcomes = (entry) =>
          integers.flatMap((left) => rights.map((right) => outcome(entry, left, right)));
        assert.deepEqual(outcomes(IntegerPmc.prototype[name]), outcomes(Pmc.prototype[name]), name);
      }
    }
  });

  it("a BigInt's own arithmetic agrees with its table of operators", async () => {
    await runPir('');
    const bigs = [0n, 1n, -(2n ** 70n)].map((value) => new BigIntPmc(value));
    const integers = [0, 1, -7, -(2n ** 63n)];
    const pmcs = [
      ...bigs,
      ...integers.map((value) => new IntegerPmc(value)),
      new FloatPmc(2),
      new BooleanPmc(),
    ];
    const operands = { add: pmcs, subtract: pmcs, multiply: pmcs, multiplyInt: integers };
    for (const [name, rights] of Object.entries(operands)) {
      const outcomes = (entry) =>
        bigs.flatMap((left) => rights.map((right) => outcomeOf(entry, left, right)));
      assert.deepEqual(outcomes(BigIntPmc.prototype[name]), outcomes(Pmc.prototype[name]), name);
    }
  });

  it('the sine and cosine of a large angle are within a rounding of the exact ones', () => {
    const angle = fc.oneof(
      fc.double({ min: 2 ** 20, max: 2 ** 30, noNaN: true }),
      fc.integer({ min: 2 ** 20, max: 2 ** 29 }).map((turns) => (turns * Math.PI) / 2),
    );
    const property = fc.property(angle, fc.constantFrom(1, -1), (size, sign) => {
      for (const [ours, exact] of [
        [sine, Math.sin],
        [cosine, Math.cos],
      ]) {
        const expected = exact(sign * size);
        assert.ok(Math.abs(ours(sign * size) - expected) <= Math.abs(expected) * Number.EPSILON);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 5000 });
  });

  it('a quotient of long integers is exact, also right at a multiple', () => {
    const long = fc.bigInt(2n ** 2000n, 2n ** 9000n);
    const property = fc.property(
      long,
      fc.bigInt(-(2n ** 140n), 2n ** 140n),
      fc.nat(140),
      fc.nat(2),
      (b, whole, dropped, kind) => {
        const quotient = whole >> BigInt(dropped);
        assert.equal(floorQuotient(b * quotient + [0n, b - 1n, b / 3n][kind], b), quotient);
      },
    );
    fc.assert(property, { seed: 9, numRuns: 1000 });
  });
});
