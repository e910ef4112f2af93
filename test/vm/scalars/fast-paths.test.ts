import assert from 'node:assert/strict';
import fc from 'fast-check';
import { floorQuotient } from '../../../server/src/vm/values/big-quotient';
import { cosine, sine } from '../../../server/src/vm/values/trigonometry';

describe('numeric fast paths', () => {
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
