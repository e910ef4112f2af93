// 64-bit integers that wrap. Generated code has the common cases inline and comes here for the rest.
import type { Int } from '../../unit/operand';
import { divisionByZero } from '../errors';

export type { Int };

export const MIN_INT = -(2n ** 63n);
export const MAX_INT = 2n ** 63n - 1n;
const WIDTH = 64;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** V8 keeps the result of float arithmetic boxed, and one such integer slows all code that it reaches. */
function unboxed(whole: number): number {
  return (whole | 0) === whole ? whole | 0 : whole;
}

/** Wraps to 64 bits, and gives a `number` where that is exact. */
export function wrapInt(value: bigint): Int {
  const wrapped = BigInt.asIntN(WIDTH, value);
  return wrapped <= MAX_SAFE && wrapped >= -MAX_SAFE ? Number(wrapped) : wrapped;
}

/** Truncates. What does not fit becomes the least integer, as on x86-64. */
export function numToInt(value: number): Int {
  const whole = Math.trunc(value);
  if (Number.isSafeInteger(whole)) return unboxed(whole);
  return Math.abs(whole) < 2 ** 63 ? BigInt(whole) : MIN_INT;
}

export function addInt(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return wrapInt(BigInt(a) + BigInt(b));
}

export function subtractInt(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return wrapInt(BigInt(a) - BigInt(b));
}

export function multiplyInt(a: Int, b: Int): Int {
  // Adding 0 turns -0 into 0, here and below.
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  return wrapInt(BigInt(a) * BigInt(b));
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
  return wrapInt(BigInt(a) / BigInt(b));
}

/** Has the sign of the dividend. */
export function remainderInt(a: Int, b: Int): Int {
  if (b === 0) throw divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return unboxed(a % b);
  return wrapInt(BigInt(a) % BigInt(b));
}

/** Has the sign of the divisor, and `a mod 0` is `a`. */
export function moduloInt(a: Int, b: Int): Int {
  if (b === 0) return a;
  const remainder = remainderInt(a, b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? addInt(remainder, b) : remainder;
}

function isInt32(a: Int): a is number {
  return typeof a === 'number' && (a | 0) === a;
}

const WORD = 2 ** 32;

function highWord(a: number): number {
  return Math.floor(a / WORD);
}

/** The halves of two safe integers can combine to -2^53, which is not one. */
function fromWords(high: number, low: number): Int {
  const value = high * WORD + (low >>> 0);
  return Number.isSafeInteger(value) ? unboxed(value) : BigInt(value);
}

export function andInt(a: Int, b: Int): Int {
  if (isInt32(a) && isInt32(b)) return a & b;
  if (typeof a === 'number' && typeof b === 'number') return fromWords(highWord(a) & highWord(b), a & b);
  return wrapInt(BigInt(a) & BigInt(b));
}

export function orInt(a: Int, b: Int): Int {
  if (isInt32(a) && isInt32(b)) return a | b;
  if (typeof a === 'number' && typeof b === 'number') return fromWords(highWord(a) | highWord(b), a | b);
  return wrapInt(BigInt(a) | BigInt(b));
}

export function xorInt(a: Int, b: Int): Int {
  if (isInt32(a) && isInt32(b)) return a ^ b;
  if (typeof a === 'number' && typeof b === 'number') return fromWords(highWord(a) ^ highWord(b), a ^ b);
  return wrapInt(BigInt(a) ^ BigInt(b));
}

export function notInt(a: Int): Int {
  return subtractInt(-1, a);
}

const POWERS_OF_TWO = Array.from({ length: WIDTH }, (_, exponent) => 2 ** exponent);

/** A negative count shifts the other way, and a count of 64 or more leaves 0. */
export function shiftLeftInt(a: Int, count: Int): Int {
  if (typeof count !== 'number' || count >= WIDTH || count <= -WIDTH) return 0;
  if (typeof a === 'number') {
    const shifted = count >= 0 ? a * POWERS_OF_TWO[count] : Math.floor(a / POWERS_OF_TWO[-count]);
    if (Number.isSafeInteger(shifted)) return unboxed(shifted);
  }
  return wrapInt(BigInt(a) << BigInt(count));
}

export function shiftRightInt(a: Int, count: Int): Int {
  return shiftLeftInt(a, negateInt(count));
}

/** Fills with zeros. The count is taken modulo 64, as on x86-64. */
export function logicalShiftRightInt(a: Int, count: Int): Int {
  const bits = andInt(count, WIDTH - 1);
  return a >= 0 ? shiftRightInt(a, bits) : wrapInt(BigInt.asUintN(WIDTH, BigInt(a)) >> BigInt(bits));
}
