// Words are read as pairs of 32-bit halves, which in unoptimised code is several times faster than a DataView.
// This assumes that the host is little-endian.
import type { Int } from '../operand';
import type { DataFormat } from './header';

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

export function setWord(halves: Int32Array, index: number, value: Int): void {
  const isSmall = typeof value === 'number' && (value | 0) === value;
  halves[2 * index] = isSmall ? value : Number(BigInt.asIntN(32, BigInt(value)));
  halves[2 * index + 1] = isSmall ? value >> 31 : Number(BigInt(value) >> 32n);
}

/** A copy of another machine's data in which each word is 64-bit and little-endian. Strings and floats in it are of no use. */
export function convertedHalves(bytes: Uint8Array, { wordSize, isBigEndian }: DataFormat): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = Math.floor(bytes.length / wordSize);
  const lowOffset = isBigEndian ? wordSize - HALF_SIZE : 0;
  const highOffset = isBigEndian ? 0 : HALF_SIZE;
  const halves = new Int32Array(2 * count);
  for (let index = 0; index < count; index++) {
    const start = index * wordSize;
    const low = view.getInt32(start + lowOffset, !isBigEndian);
    halves[2 * index] = low;
    halves[2 * index + 1] =
      wordSize === HALF_SIZE ? low >> 31 : view.getInt32(start + highOffset, !isBigEndian);
  }
  return halves;
}
