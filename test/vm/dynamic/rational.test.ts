import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Fraction } from '../../../server/src/vm/values/fraction';
import { assertDies, assertPrints } from '../run-pir';

const withRational = (text, body) =>
  `.loadlib 'rational'\n$P0 = new 'Rational'\n$P0 = '${text}'\n${body.join('\n')}`;

describe('Rational', () => {
  it('keeps lowest terms through arithmetic with each kind of operand', () =>
    assertPrints(
      withRational('6/4', [
        'say $P0',
        '$P1 = $P0 + 2\nsay $P1',
        '$P1 = $P0 - 0.25\nsay $P1',
        '$P1 = $P0 * $P0\nsay $P1',
        '$P2 = box -3\n$P1 = $P0 / $P2\nsay $P1',
        'abs $P1\ninc $P1\nsay $P1',
        '$I0 = iseq $P0, $P1\nsay $I0',
        '$I0 = cmp $P0, $P2\nsay $I0',
      ]),
      ['3/2', '7/2', '5/4', '9/4', '-1/2', '3/2', '1', '1'],
    ));

  it('converts, and reads and writes other bases', () =>
    assertPrints(
      withRational('-0x7/2', [
        '$I0 = $P0\nsay $I0',
        '$N0 = $P0\nsay $N0',
        "$P0[16] = 'a/b'\n$S0 = $P0[8]\nsay $S0",
      ]),
      ['-3', '-3.5', '12/13'],
    ));

  for (const [body, message] of [
    ['div $P0, 0', 'Divide by zero'],
    ["$P0 = '1/0'", 'Divide by zero'],
    ["$P1 = box 'x'\nadd $P0, $P1", 'Rational, i_add: Not implemented (yet).'],
    ["$P0 = '10000000000000000000'\n$I0 = $P0", 'Rational, get_integer(): Number is too big.'],
  ]) {
    it(`refuses ${body.replace('\n', '; ')}`, () => assertDies(withRational('1/2', [body]), message));
  }

  it('holds every finite float exactly', () => {
    const floats = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
    const holds = (value) => assert.equal(Fraction.fromNumber(value).toNumber(), value);
    fc.assert(fc.property(floats, holds), { seed: 1, numRuns: 50 });
  });
});
