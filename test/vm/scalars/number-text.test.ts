import assert from 'node:assert/strict';
import fc from 'fast-check';
import { generalDigits } from '../../../server/src/vm/strings/float-digits';
import { BigFloat } from '../../../server/src/vm/values/big-float';
import { numToText, stringToNum } from '../../../server/src/vm/values/number-text';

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
