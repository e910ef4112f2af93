import assert from 'node:assert/strict';
import fc from 'fast-check';
import { exponentialDigits, fixedDigits } from '../../../server/src/vm/strings/float-digits';
import { assertDies, assertPrints } from '../run-pir';

function program(format, values) {
  const pushes = values.map((value) => `push $P0, ${value}\n`).join('');
  return `$P0 = new 'ResizablePMCArray'\n${pushes}$S0 = sprintf utf8:"${format}", $P0\nsay $S0`;
}

describe('sprintf', () => {
  for (const [format, values, expected] of [
    ['100%% é', [], '100% é'],
    ['%5d|%-5d|%05d|%+i|% d', [42, 42, -42, 42, 42], '   42|42   |-0042|+42| 42'],
    ['%.3d|%06.3d|%.0d|', [7, 7, 0], '007|   007||'],
    ['%d %u %hd', ['-9223372036854775807', -1, 65535], '-9223372036854775807 18446744073709551615 -1'],
    ['%x %#X %#o %b %B %hx', [255, 255, 8, 5, -5, -1], 'ff 0XFF 010 101 -101 ffff'],
    ['%#06x|%+x|%.4x|%p', [255, 255, 255, 16], '000xff|ff|ff|10'],
    ['%c%3c', [65, 0x1f600], 'A  😀'],
    ['%5s|%-5s|%.2s|%05s', ['"ab"', '"ab"', 'utf8:"😀éx"', '"-ab"'], '   ab|ab   |😀é|-00ab'],
    ['%*d|%*d|%.*f', [4, 1, -4, 1, 2, 0.5], '   1|1   |0.50'],
    ['%Ss %S! %vd', ['"a"', '"b"', 3], 'a b! 3'],
    ['%f %.f %#.0f %+08.2f', [1.5, 1.5, 3.0, 3.14159], '1.500000 1.500000 3. +0003.14'],
    ['%.0f %.0f %.2f %.1e %.2g', [0.5, 2.5, 0.125, '1250.0', '125.0'], '0 2 0.12 1.2e+03 1.2e+02'],
    ['%.0f %.20f', ['1e22', 0.1], '10000000000000000000000 0.10000000000000000555'],
    ['%e %E %.0e', ['0.0', '1.5e300', '-15.5'], '0.000000e+00 1.500000E+300 -2e+01'],
    ['%g %g %g %G %#g', [0.0001, 0.00001, 999999.5, '1e-10', '1.0'], '0.0001 1e-05 1e+06 1E-10 1.00000'],
    ['%f|%-5g|%e', ['"Inf"', '"-Inf"', '"NaN"'], 'Inf| -Inf|NaN'],
    ['%.10hf', [0.1], '0.1000000015'],
    ['cut %5', [], 'cut '],
  ]) {
    it(`formats ${format}`, () => assertPrints(program(format, values), [expected]));
  }

  it('formats into a PMC', () =>
    assertPrints(
      `$P0 = split " ", "a b"\n$P1 = box "%s-%s"\n$P2 = box ""\n$P3 = $P2\nsprintf $P2, $P1, $P0\nsay $P3`,
      ['a-b'],
    ));

  it('refuses an unknown conversion', () =>
    assertDies(program('a%-3y', [1]), "'y' is not valid in sprintf format sequence '%-3y'"));

  it('refuses a final percent sign', () =>
    assertDies(program('a%', []), 'Cannot get character past end of string'));

  it('refuses too few values', () => assertDies(program('%d', []), 'Null PMC access in get_integer()'));

  it('gives digits that read back as the number, at any precision', () => {
    const magnitude = fc.double({ min: 0, noNaN: true, noDefaultInfinity: true });
    const property = fc.property(magnitude, fc.integer({ min: 17, max: 200 }), (value, places) => {
      assert.equal(Number(exponentialDigits(value, places)), value);
      assert.equal(Number(fixedDigits(value, 1074)), value);
    });
    fc.assert(property, { seed: 1 });
  });
});
