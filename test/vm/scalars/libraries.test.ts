import { assertDies, assertPrints } from '../run-pir';

describe('the maths libraries', () => {
  it('gives the numbers of drand48 for a seed', () =>
    assertPrints(
      `.loadlib 'math_ops'\nsrand 42\nrand $N0\nsay $N0\nrand $I0\nsay $I0\nrand $I0, 1, 100\nsay $I0`,
      ['0.744525000061007', '1471891643', '12'],
    ));

  it('takes a negative seed, and a range that is reversed or wider than a word', () =>
    assertPrints(
      `.loadlib 'math_ops'\nsrand -77\nrand $I0\nsay $I0\nrand $N0\nsay $N0\nrand $I0, -5, 5\nsay $I0
      rand $I0, 5, -5\nsay $I0\nrand $I0, 0, 1000000000000\nsay $I0`,
      ['511317011', '0.496436233722733', '-3', '5', '486989455426'],
    ));

  it('keeps the sign of the dividend in cmod', () =>
    assertPrints(`.loadlib 'math_ops'\n$I0 = -7\ncmod $I0, $I0, 3\nsay $I0`, ['-1']));

  it('raises to powers as C does', () =>
    assertPrints(
      `.loadlib 'trans_ops'\n$N0 = 1\n$N1 = 'Inf'\npow $N2, $N0, $N1\nsay $N2
      $N0 = 2\n$I0 = -2\npow $N2, $N0, $I0\nsay $N2`,
      ['1', '0.25'],
    ));

  it('has gcd, lcm and fact', () =>
    assertPrints(
      `.loadlib 'obscure_ops'\n$I1 = -12\ngcd $I0, $I1, 18\nsay $I0\nlcm $I0, $I1, 18\nsay $I0
      $I1 = 20\nfact $I0, $I1\nsay $I0`,
      ['6', '36', '2432902008176640000'],
    ));

  it('works on the bits of PMCs, strings and integers', () =>
    assertPrints(
      `.loadlib 'bit_ops'\n$P0 = box 12\nband $P0, 10\nsay $P0
      $S0 = 'AB'\nbors $S0, $S0, '  c'\nsay $S0\n$I0 = 129\nrot $I0, $I0, -1, 8\nsay $I0`,
      ['8', 'abc', '192'],
    ));

  it('refuses to floor infinity to an integer', () =>
    assertDies(`$N0 = 'Inf'\nfloor $I0, $N0`, 'Invalid number'));

  it('combines strings of two Unicode encodings by character', () =>
    assertPrints(`.loadlib 'bit_ops'\n$S0 = utf16:"hello"\n$S0 = bands $S0, ucs4:"oaooo"\nsay $S0`, [
      'hallo',
    ]));

  it('takes as many bytes of a string as it has characters', () =>
    assertPrints(
      `.loadlib 'bit_ops'\n$S0 = ucs2:"oao"\n$S1 = bors $S0, "oa"\n$S1 = escape $S1\nsay $S1
      $S1 = bnots $S0\n$S1 = escape $S1\nsay $S1`,
      ['oaa\\x{0}\\x{0}\\x{0}', '\\x{90}\\x{ff}\\x{9e}\\x{0}\\x{0}\\x{0}'],
    ));
});
