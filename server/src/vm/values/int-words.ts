// An integer as two 32-bit words. Converting between `bigint` and `number` costs V8 a call into its runtime, which
// a round trip through memory spares. This takes the host to be little-endian.
import type { Int } from '../../unit/operand';

export const WORD_BITS = 32;
export const WORD = 2 ** WORD_BITS;

/** An integer whose high word is this large is not a safe integer. */
const UNSAFE_HIGH = 2 ** 21;

const whole = new BigInt64Array(1);
const words = new Int32Array(whole.buffer);

/** Converts to V8's small-integer form. Float arithmetic gives a heap number, which deoptimises the code it reaches. */
export function unboxed(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

/** The low 32 bits, as a signed integer. */
export function lowWord(value: Int): number {
  if (typeof value === 'number') return value | 0;
  whole[0] = value;
  return words[0];
}

/** The high 32 bits, as a signed integer. */
export function highWord(value: Int): number {
  if (typeof value === 'number') return Math.floor(value / WORD) | 0;
  whole[0] = value;
  return words[1];
}

/** Each word counts modulo 2^32. */
export function fromWords(high: number, low: number): Int {
  const value = (high | 0) * WORD + (low >>> 0);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return unboxed(value);
  words[0] = low;
  words[1] = high;
  return whole[0];
}

export function toBigInt(value: Int): bigint {
  if (typeof value === 'bigint') return value;
  words[0] = value;
  words[1] = highWord(value);
  return whole[0];
}

/** For a value that fits in 64 bits. Gives a `number` where that is exact. */
export function fromBigInt(value: bigint): Int {
  whole[0] = value;
  const high = words[1];
  return high >= UNSAFE_HIGH || high < -UNSAFE_HIGH ? value : fromWords(high, words[0]);
}

export function wrapInt(value: bigint): Int {
  return fromBigInt(BigInt.asIntN(64, value));
}
