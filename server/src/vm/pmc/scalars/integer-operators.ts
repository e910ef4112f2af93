// Integer's arithmetic for any operands. The class itself has the common cases inline.
import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import type { OperatorCases, OperatorTable } from '../../multi/operators';
import { type Int, MAX_INT, MIN_INT, moduloInt, numToInt, wrapInt } from '../../values/int';
import type { Pmc } from '../pmc';
import { unboxed } from '../../values/int-words';
import { BigIntPmc } from './big-int';
import { newLike } from '../new-like';
import {
  type ArithmeticName,
  compareNumbers,
  floatQuotient,
  nonZero,
  operator,
  type Rule,
  type Rules,
} from './operator-rules';
import { withComplex } from './scalar';

/** `PARROT_ERRORS_OVERFLOW_FLAG` of `errors.pasm`. */
const OVERFLOW_IS_ERROR = 2;

function promote(value: bigint): Pmc {
  if ((vm.frame.errorFlags & OVERFLOW_IS_ERROR) !== 0) {
    throw new ParrotError(ExceptionType.ErrOverflow, 'Integer overflow');
  }
  return new BigIntPmc(value);
}

/** Stores an integer, turning `result` into a BigInt if it needs more than 64 bits. */
export function storeExact(result: Pmc, value: bigint): void {
  if (value >= MIN_INT && value <= MAX_INT) result.setIntegerNative(wrapInt(value));
  else result.become(promote(value));
}

function exactly(
  onNumbers: (a: number, b: number) => number,
  onBigInts: (a: bigint, b: bigint) => bigint,
): Rules {
  const rule: Rule<Int> = (left, right, result) => {
    const value = left.getInteger();
    const small = typeof value === 'number' && typeof right === 'number' ? onNumbers(value, right) : NaN;
    if (Number.isSafeInteger(small)) result.setIntegerNative(unboxed(small));
    else storeExact(result, onBigInts(BigInt(value), BigInt(right)));
  };
  return { INTVAL: rule, Integer: (left, right, result) => rule(left, right.getInteger(), result) };
}

function asBigInts(name: ArithmeticName): Rule<Pmc> {
  return (left, right) => promote(BigInt(left.getInteger()))[name](right, vm.nullPmc);
}

function asFloats(compute: (a: number, b: number) => number): Rule<Pmc> {
  return (left, right, result) => result.setNumberNative(compute(left.getNumber(), right.getNumber()));
}

function truncating(compute: (a: number, b: number) => number): Rule<Pmc> {
  return (left, right, result) =>
    result.setIntegerNative(numToInt(compute(left.getNumber(), right.getNumber())));
}

/** What adding a Complex in place does on Parrot: the integer is lost, and so is the angle. */
const takingModulus: Rule<Pmc> = (_left, right, result) => {
  result.become(vm.newPmc('Complex'));
  result.setNumberNative(right.getNumber());
};

/** With anything but an integer, a new sum or difference has the type of the right operand. */
function additive(name: 'add' | 'subtract', sign: 1 | -1): OperatorTable {
  const onNumbers = (a: number, b: number): number => a + sign * b;
  const exact = exactly(onNumbers, (a, b) => a + BigInt(sign) * b);
  const approximate = asFloats(onNumbers);
  const inTypeOfRight: Rule<Pmc> = (left, right) => {
    const sum = newLike(right);
    approximate(left, right, sum);
    return sum;
  };
  const toComplex = sign === 1 ? withComplex(sign, Math.trunc) : withComplex(sign);
  return operator(
    name,
    { ...exact, BigInt: asBigInts(name), Complex: toComplex, PMC: inTypeOfRight },
    { ...exact, Complex: sign === 1 ? takingModulus : withComplex(sign), PMC: approximate },
  );
}

function multiplicative(): OperatorTable {
  const product = (a: number, b: number): number => a * b;
  const exact = exactly(product, (a, b) => a * b);
  return operator(
    'multiply',
    {
      ...exact,
      String: exact.Integer,
      BigInt: (left, right) => right.multiplyInt(left.getInteger(), vm.nullPmc),
      Complex: (left, right) => right.multiply(left, vm.nullPmc),
      PMC: truncating(product),
    },
    { INTVAL: exact.INTVAL, PMC: asFloats(product) },
  );
}

const floorDividing: Rule<Int> = (left, right, result) => {
  const quotient = Math.floor(floatQuotient(left.getNumber(), Number(right)));
  if (Number.isFinite(quotient)) result.setIntegerNative(numToInt(quotient));
  else result.setNumberNative(quotient);
};

const floorDivision: Rules = {
  INTVAL: floorDividing,
  FLOATVAL: floorDividing,
  BigInt: asBigInts('floorDivide'),
};

const reducing: Rule<Int> = (left, right, result) =>
  result.setIntegerNative(moduloInt(left.getInteger(), nonZero(right, 'int modulus by zero')));

/** The divisor's sign and its test for zero are those of the float, although it is then truncated. */
const reducingByFloat: Rule<number> = (left, right, result) => {
  if (!Number.isFinite(right)) return result.setNumberNative(right);
  const dividend = left.getInteger();
  const divisor = numToInt(nonZero(right, 'int modulus by zero'));
  // A float that is too large truncates to the least integer, whose sign the result must not take.
  const hasOverflowed = dividend > 0 && right > 0 && divisor < 0;
  result.setIntegerNative(hasOverflowed ? dividend : moduloInt(dividend, divisor));
};

const comparisons: OperatorCases = {
  String: (left, right: Pmc) =>
    compareNumbers(left.getNumber(), right.getNumber()) ||
    compareNumbers(left.getInteger(), right.getInteger()),
  Float: (left, right: Pmc) => compareNumbers(left.getNumber(), right.getNumber()),
  BigInt: (left, right: Pmc) => compareNumbers(0, right.cmp(left)),
  PMC: (left, right: Pmc) => compareNumbers(left.getInteger(), right.getInteger()),
};

export const integerOperators: OperatorTable = {
  ...additive('add', 1),
  ...additive('subtract', -1),
  ...multiplicative(),
  ...operator(
    'divide',
    { BigInt: asBigInts('divide'), PMC: truncating(floatQuotient) },
    { BigInt: asBigInts('divide'), PMC: asFloats(floatQuotient) },
  ),
  ...operator(
    'floorDivide',
    { ...floorDivision, PMC: truncating((a, b) => Math.floor(floatQuotient(a, b))) },
    { ...floorDivision, PMC: (left, right, result) => floorDividing(left, right.getNumber(), result) },
  ),
  ...operator('modulus', {
    INTVAL: reducing,
    FLOATVAL: reducingByFloat,
    BigInt: asBigInts('modulus'),
    PMC: (left, right, result) => reducing(left, right.getInteger(), result),
  }),
  cmp: comparisons,
  cmpNum: comparisons,
};
