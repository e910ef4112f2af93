import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseDigits } from '../../../server/src/vm/pmc/scalars/big-number';
import { exponentialDigits, generalDigits } from '../../../server/src/vm/strings/float-digits';
import { BigFloat } from '../../../server/src/vm/values/big-float';
import { numToText, stringToInt, stringToNum } from '../../../server/src/vm/values/number-text';

describe('numbers as text', () => {
  it('writes 15 digits, rounding a tie to even', () => {
    const values = [100000000000000.5, 0.1 + 0.2, 1e15, 0.00001, -0, -Infinity];
    assert.deepEqual(values.map(numToText), ['100000000000000', '0.3', '1e+15', '1e-05', '-0', '-Inf']);
  });

  it('gives the same digits by the short way as by the long one', () => {
    const decimals = fc.tuple(fc.maxSafeNat(), fc.nat(22)).map(([digits, places]) => digits / 10 ** places);
    fc.assert(
      fc.property(decimals, (value) => numToText(value) === generalDigits(value, 15, false)),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('rounds %g as %e does, and gives it an exponent only outside its range', () => {
    const fractions = fc.tuple(fc.nat(), fc.constantFrom(2, 7, 10), fc.nat(40));
    const values = fractions.map(([digits, base, places]) => digits / base ** places);
    const property = fc.property(values, fc.integer({ min: 1, max: 20 }), (value, precision) => {
      const [mantissa, exponent] = exponentialDigits(value, precision - 1).split('e');
      const [digits, suffix] = generalDigits(value, precision, true).split('e');
      assert.equal(BigInt(digits.replace('.', '')), BigInt(mantissa.replace('.', '')));
      assert.equal(suffix, Number(exponent) < -4 || Number(exponent) >= precision ? exponent : undefined);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  it('reads the integer that a string starts with', () => {
    const texts = [
      '',
      '  ',
      '-',
      '-0',
      '  +12.9',
      '\t1',
      '- 1',
      '9:',
      '/',
      '-9007199254740993x',
      '0'.repeat(30) + '7',
    ];
    assert.deepEqual(texts.map(stringToInt), [0, 0, 0, 0, 12, 0, 0, 9, 0, -9007199254740993n, 7]);
  });

  it('reads a long integer in any base, and nothing else', () => {
    const property = fc.property(
      fc.bigInt(0n, 2n ** 400n),
      fc.integer({ min: 2, max: 36 }),
      (value, base) => {
        assert.equal(parseDigits(value.toString(base).toUpperCase(), base), value);
        assert.equal(
          parseDigits(value.toString(base) + (base < 36 ? base.toString(36) : '_'), base),
          undefined,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('reads the number that a string starts with', () => {
    const texts = [' 1.5e2x', '.5', '-', 'infinity', '-INF', 'nan', '+inf', '0x10'];
    assert.deepEqual(texts.map(stringToNum), [150, 0.5, -0, Infinity, -Infinity, NaN, 0, 0]);
  });

  it('keeps any double exactly in a BigFloat', () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(doubles, (value) => BigFloat.fromNumber(value).toNumber() === value),
      { seed: 1 },
    );
  });
});
