// 64-bit integers that wrap. Generated code has the common cases inline and comes here for the rest.
import type { Int } from '../../unit/operand';
import { divisionByZero } from '../errors';
import { fromBigInt, fromWords, highWord, lowWord, toBigInt, unboxed, WORD_BITS, wrapInt } from './int-words';

export { type Int, wrapInt };

export const MIN_INT = -(2n ** 63n);
export const MAX_INT = 2n ** 63n - 1n;
const WIDTH = 64;

/** Truncates. What does not fit becomes the least integer, as on x86-64. */
export function numToInt(value: number): Int {
  const whole = Math.trunc(value);
  if (Number.isSafeInteger(whole)) return unboxed(whole);
  return Math.abs(whole) < 2 ** 63 ? BigInt(whole) : MIN_INT;
}

export function addInt(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return fromBigInt(BigInt.asIntN(64, toBigInt(a) + toBigInt(b)));
}

export function subtractInt(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return fromBigInt(BigInt.asIntN(64, toBigInt(a) - toBigInt(b)));
}

export function multiplyInt(a: Int, b: Int): Int {
  // Adding 0 turns -0 into 0, here and below.
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  return fromBigInt(BigInt.asIntN(64, toBigInt(a) * toBigInt(b)));
}

export function negateInt(a: Int): Int {
  return typeof a === 'number' ? 0 - a : wrapInt(-a);
}

export function absoluteInt(a: Int): Int {
  return a < 0 ? negateInt(a) : a;
}

/** Rounds towards zero. */
export function divideInt(a: Int, b: Int): Int {
  if (b === 0) throw divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return unboxed(Math.trunc(a / b));
  return wrapInt(toBigInt(a) / toBigInt(b));
}

export function isInt32(a: Int): a is number {
  return typeof a === 'number' && (a | 0) === a;
}

/** Has the sign of the dividend. */
export function remainderInt(a: Int, b: Int): Int {
  if (b === 0) throw divisionByZero();
  if (isInt32(a) && isInt32(b)) return (a % b) | 0;
  // For doubles, `%` is many times slower.
  if (typeof a === 'number' && typeof b === 'number') return unboxed(a - b * Math.trunc(a / b));
  return fromBigInt(toBigInt(a) % toBigInt(b));
}

/** Has the sign of the divisor, and `a mod 0` is `a`. */
export function moduloInt(a: Int, b: Int): Int {
  if (b === 0) return a;
  const remainder = remainderInt(a, b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? addInt(remainder, b) : remainder;
}

export function andInt(a: Int, b: Int): Int {
  if (typeof a === 'bigint' && typeof b === 'bigint') return fromBigInt(a & b);
  return fromWords(highWord(a) & highWord(b), lowWord(a) & lowWord(b));
}

export function orInt(a: Int, b: Int): Int {
  if (typeof a === 'bigint' && typeof b === 'bigint') return fromBigInt(a | b);
  return fromWords(highWord(a) | highWord(b), lowWord(a) | lowWord(b));
}

export function xorInt(a: Int, b: Int): Int {
  if (typeof a === 'bigint' && typeof b === 'bigint') return fromBigInt(a ^ b);
  return fromWords(highWord(a) ^ highWord(b), lowWord(a) ^ lowWord(b));
}

export function notInt(a: Int): Int {
  return subtractInt(-1, a);
}

/** `count` is from 0 to 63. `fill` is the word that comes in from the left. */
function shiftedRight(a: Int, count: number, fill: number): Int {
  const high = count < WORD_BITS ? highWord(a) : fill;
  const low = count < WORD_BITS ? lowWord(a) : highWord(a);
  // JavaScript takes a count modulo 32, so a shift by `32 - count` needs two steps.
  return fromWords(((fill << 1) << ~count) | (high >>> count), ((high << 1) << ~count) | (low >>> count));
}

/** A negative count shifts the other way, and a count of 64 or more leaves 0. */
export function shiftLeftInt(a: Int, count: Int): Int {
  if (typeof count !== 'number' || count >= WIDTH || count <= -WIDTH) return 0;
  if (count < 0) return shiftedRight(a, -count, highWord(a) >> 31);
  const low = lowWord(a);
  if (count >= WORD_BITS) return fromWords(low << count, 0);
  return fromWords((highWord(a) << count) | ((low >>> 1) >>> ~count), low << count);
}

export function shiftRightInt(a: Int, count: Int): Int {
  return shiftLeftInt(a, negateInt(count));
}

/** Fills with zeros. The count is taken modulo 64, as on x86-64. */
export function logicalShiftRightInt(a: Int, count: Int): Int {
  return shiftedRight(a, lowWord(count) & (WIDTH - 1), 0);
}
