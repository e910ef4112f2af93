// The operators that compute a number or a string. Where PIR has the operation, the result is PIR's.
import { divisionByZero } from '../../vm/errors';
import { PMCNULL } from '../../vm/pmc/null';
import type { Pmc } from '../../vm/pmc/pmc';
import { FloatPmc } from '../../vm/pmc/scalars/float';
import { IntegerPmc } from '../../vm/pmc/scalars/integer';
import { moduloNum, power } from '../../vm/values/float';
import * as ints from '../../vm/values/int';
import type { Int } from '../../vm/values/int';
import { concatenate } from '../../vm/values/string';
import { toInt, toNum } from '../../vm/values/value';
import { show, type TypedValue } from '../inspection/values';
import { asNumber, integer, isNumber, isString, pmcTypeOf, pmcValue, stringOf } from './operands';

interface Operation {
  readonly onInts: (left: Int, right: Int) => Int;
  readonly onFloats: (left: number, right: number) => number;
  readonly entry: 'add' | 'subtract' | 'multiply' | 'divide' | 'floorDivide' | 'modulus';
}

function divideFloats(left: number, right: number): number {
  if (right === 0) throw divisionByZero();
  return left / right;
}

function floorDivideInts(left: Int, right: Int): Int {
  const quotient = ints.divideInt(left, right);
  const wasRoundedUp = ints.remainderInt(left, right) !== 0 && left < 0 !== right < 0;
  return wasRoundedUp ? ints.subtractInt(quotient, 1) : quotient;
}

const OPERATIONS: Readonly<Record<string, Operation>> = {
  '+': { onInts: ints.addInt, onFloats: (a, b) => a + b, entry: 'add' },
  '-': { onInts: ints.subtractInt, onFloats: (a, b) => a - b, entry: 'subtract' },
  '*': { onInts: ints.multiplyInt, onFloats: (a, b) => a * b, entry: 'multiply' },
  '/': { onInts: ints.divideInt, onFloats: divideFloats, entry: 'divide' },
  '//': { onInts: floorDivideInts, onFloats: (a, b) => Math.floor(divideFloats(a, b)), entry: 'floorDivide' },
  '%': { onInts: ints.moduloInt, onFloats: moduloNum, entry: 'modulus' },
};

const BIT_OPERATIONS = new Map<string, (left: Int, right: Int) => Int>([
  ['&', ints.andInt],
  ['|', ints.orInt],
  ['^', ints.xorInt],
  ['~', ints.xorInt],
  ['<<', ints.shiftLeftInt],
  ['>>', ints.shiftRightInt],
  ['>>>', ints.logicalShiftRightInt],
]);

/** A native number, or a PMC that has arithmetic of its own. */
function numeric(operand: TypedValue): TypedValue {
  if (isNumber(operand)) return operand;
  if (pmcTypeOf(operand) === 'String') return pmcValue(new FloatPmc((operand.value as Pmc).getNumber()));
  const number = pmcTypeOf(operand) === 'Undef' ? integer(0) : asNumber(operand);
  if (number !== undefined) return number;
  if (isString(operand)) throw new Error(`${show(operand).value} is not a number.`);
  return operand;
}

function boxed({ type, value }: TypedValue): Pmc {
  if (type === 'P') return value as Pmc;
  return type === 'I' ? new IntegerPmc(value as Int) : new FloatPmc(value as number);
}

function intOf(operand: TypedValue): Int {
  const { type, value } = numeric(operand);
  return toInt(value, type);
}

function floatOf(operand: TypedValue): number {
  const { type, value } = numeric(operand);
  return toNum(value, type);
}

function joinsText(operator: string, left: TypedValue, right: TypedValue, hasSigils: boolean): boolean {
  if (operator === '~') return hasSigils || !isNumber(left) || !isNumber(right);
  if (operator !== '+') return operator === '.';
  if (left.type === 'S' || right.type === 'S') return true;
  return isString(left) && isString(right) && [left, right].some((each) => asNumber(each) === undefined);
}

function joined(left: TypedValue, right: TypedValue): TypedValue {
  // An object may override concatenation.
  if (pmcTypeOf(left) !== 'Object') return { type: 'S', value: concatenate(stringOf(left), stringOf(right)) };
  const object = left.value as Pmc;
  if (right.type === 'P') return pmcValue(object.concatenate(right.value as Pmc, PMCNULL));
  return pmcValue(object.concatenateStr(stringOf(right), PMCNULL));
}

export function calculate(
  operator: string,
  left: TypedValue,
  right: TypedValue,
  hasSigils: boolean,
): TypedValue {
  if (joinsText(operator, left, right, hasSigils)) return joined(left, right);
  if (operator === '**') return { type: 'N', value: power(floatOf(left), floatOf(right)) };
  const onBits = BIT_OPERATIONS.get(operator);
  if (onBits !== undefined) return integer(onBits(intOf(left), intOf(right)));

  const { onInts, onFloats, entry } = OPERATIONS[operator];
  const a = numeric(left);
  // An object's override decides what the other operand may be.
  const b = pmcTypeOf(a) === 'Object' && right.type === 'P' ? right : numeric(right);
  // NQP has no integer division.
  const isFloatDivision = operator === '/' && hasSigils && isNumber(a) && isNumber(b);
  if (isFloatDivision) return { type: 'N', value: divideFloats(floatOf(a), floatOf(b)) };
  if (a.type === 'I' && b.type === 'I') return integer(onInts(a.value as Int, b.value as Int));
  if (a.type !== 'P' && b.type !== 'P') return { type: 'N', value: onFloats(floatOf(a), floatOf(b)) };
  if (b.type === 'I') return pmcValue(boxed(a)[`${entry}Int`](b.value as Int, PMCNULL));
  if (b.type === 'N') return pmcValue(boxed(a)[`${entry}Float`](b.value as number, PMCNULL));
  return pmcValue(boxed(a)[entry](b.value as Pmc, PMCNULL));
}

/** Prefix `+`. */
export function numified(operand: TypedValue): TypedValue {
  const number = numeric(operand);
  return number.type !== 'P' || isNumber(number) ? number : { type: 'N', value: floatOf(number) };
}

export function negated(operand: TypedValue): TypedValue {
  const { type, value } = numeric(operand);
  if (type === 'P') return pmcValue((value as Pmc).neg(PMCNULL));
  return type === 'I' ? integer(ints.negateInt(value as Int)) : { type, value: -(value as number) };
}

/** Prefix `~`, which flips bits in PIR and gives a string in NQP. */
export function complemented(operand: TypedValue, hasSigils: boolean): TypedValue {
  if (hasSigils || !isNumber(operand)) return { type: 'S', value: stringOf(operand) };
  return integer(ints.notInt(intOf(operand)));
}
