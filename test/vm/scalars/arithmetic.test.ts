import { assertDies, assertPrints } from '../run-pir';

const show = (register) => `$S9 = typeof ${register}\nprint $S9\nprint ' '\nsay ${register}`;
const make = (register, type, value) => `${register} = new '${type}'\n${register} = ${value}`;
const GREATEST = '9223372036854775807';

describe('arithmetic on scalar PMCs', () => {
  const cases = [
    ['Integer', 7, '+', 'Integer', 2, 'Integer 9'],
    ['Integer', 7, '+', 'Float', 2.5, 'Float 9.5'],
    ['Integer', 7, '-', 'String', '"2"', 'String 5'],
    ['Integer', 7, '*', 'Float', 2.5, 'Integer 17'],
    ['Integer', 7, '/', 'Integer', 2, 'Integer 3'],
    ['Integer', -7, '%', 'Integer', 3, 'Integer 2'],
    ['Integer', GREATEST, '+', 'Integer', 1, 'BigInt 9223372036854775808'],
    ['Integer', GREATEST, '*', 'Integer', -2, 'BigInt -18446744073709551614'],
    ['Float', 2.5, '*', 'Integer', 3, 'Float 7.5'],
    ['Float', 1.5, '-', 'Complex', '"1+2i"', 'Complex 0.5-2i'],
    ['String', '"1.5x"', '+', 'Integer', 1, 'String 2.5'],
    ['Integer', 1, '.', 'Float', 2.5, 'String 12.5'],
    ['BigInt', '"-100000000000000000001"', '/', 'Integer', 10, 'BigInt -10000000000000000001'],
    ['BigInt', -7, '%', 'BigInt', -3, 'BigInt 2'],
    ['BigNum', '"12.5"', '*', 'BigNum', '"1e-1"', 'BigNum 125'],
    ['BigNum', 1, '/', 'Integer', 3, 'BigNum 333333333333333333333'],
    ['Complex', '"2 + 3i"', '*', 'Complex', '"-j"', 'Complex 3-2i'],
    ['Complex', '"2+4i"', '/', 'Integer', 2, 'Complex 1+2i'],
  ];
  for (const [leftType, left, operator, rightType, right, expected] of cases) {
    it(`${leftType} ${left} ${operator} ${rightType} ${right} is ${expected}`, () =>
      assertPrints(
        `${make('$P0', leftType, left)}\n${make('$P1', rightType, right)}
        $P2 = $P0 ${operator} $P1\n${show('$P2')}`,
        [expected],
      ));
  }

  it('changes the type of a PMC in place, for all who hold it', () =>
    assertPrints(
      `$P0 = new 'Undef'\n$P1 = $P0
      $P0 = 7\n${show('$P1')}
      $P0 /= 2\n${show('$P1')}
      not $P0\n${show('$P1')}
      $P2 = box 'text'\nassign $P0, $P2\n${show('$P1')}`,
      ['Integer 7', 'Float 3.5', 'Boolean 0', 'String text'],
    ));

  it('makes overflow an error when asked to', () =>
    assertDies(`errorson 2\n$P0 = box ${GREATEST}\n$P0 += 1`, 'Integer overflow'));

  it('refuses division by zero', () => assertDies(`$P0 = box 1\n$P0 /= 0`, 'float division by zero'));

  it('refuses a BigInt with a Float', () =>
    assertDies(
      `$P0 = new 'BigInt'\n$P1 = box 1.5\n$P0 += $P1`,
      "BigInt: no multiple dispatch variant 'i_add' for Float",
    ));

  it('has the functions of Complex', () =>
    assertPrints(
      `${make('$P0', 'Complex', '"2+3i"')}
      $P1 = $P0.'sqrt'()\nsay $P1\n$P1 = $P0.'asin'()\nsay $P1\n$P1 = $P0.'coth'()\nsay $P1`,
      ['1.67415+0.895977i', '0.570653+1.98339i', '1.03575+0.0106048i'],
    ));

  it('has the methods of String', () =>
    assertPrints(
      `$P0 = box 'a-b-c'\n$P0.'replace'('-', '--')\n$P0.'reverse'()\nsay $P0
      $P0 = 'ff'\n$P1 = $P0.'to_int'(16)\nsay $P1
      $P0 = '\\x41'\n$S0 = $P0.'unescape'('ascii')\nsay $S0`,
      ['c--b--a', '255', 'A'],
    ));

  it('raises a BigNum to a negative power', () =>
    assertPrints(`$P0 = new 'BigNum'\n$P0 = 4\n$P1 = $P0.'pow'(-2)\n$N0 = $P1\nsay $N0`, ['0.0625']));

  it('throws when a BigInt would be too large', () =>
    assertDies(
      `$P0 = new 'BigInt'\n$P0 = 7\n$P0.'pow'(100000000000)`,
      'Failed allocation: the value is too large',
    ));
});
