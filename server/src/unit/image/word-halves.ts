// Words are read as pairs of 32-bit halves, which in unoptimised code is several times faster than a DataView.
// This assumes that the host is little-endian, as the data is.
import type { Int } from '../operand';

const HALF_SIZE = Int32Array.BYTES_PER_ELEMENT;

/** A view where the bytes are aligned for one, and else a copy. */
export function halvesOf(bytes: Uint8Array): Int32Array {
  const aligned = bytes.byteOffset % HALF_SIZE === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(aligned.buffer, aligned.byteOffset, Math.floor(bytes.length / HALF_SIZE));
}

/** `index` counts whole words. */
export function wordAt(halves: Int32Array, index: number): Int {
  const low = halves[2 * index];
  const high = halves[2 * index + 1];
  // The arithmetic below would yield a heap number even for a small integer.
  if (high === low >> 31) return low;
  const value = high * 2 ** 32 + (low >>> 0);
  return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) + BigInt(low >>> 0);
}
