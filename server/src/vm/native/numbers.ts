// C's numbers as little-endian bytes.
import { notSupported } from '../errors';
import { type Int, wrapInt } from '../values/int';
import { bitWidthOf, type DataType } from './data-types';

function unsignedFrom(bytes: Uint8Array): bigint {
  return bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

export function bytesOfInteger(value: Int, size: number): Uint8Array {
  return new Uint8Array(BigInt64Array.of(BigInt(value)).buffer, 0, size);
}

/** Drops the bits that the type has no room for. */
export function narrowed(value: Int, type: DataType): bigint {
  const width = bitWidthOf(type);
  return type.kind === 'signed' ? BigInt.asIntN(width, BigInt(value)) : BigInt.asUintN(width, BigInt(value));
}

/** How many bytes hold an integer that starts at this bit of the first. */
export function byteSpan(type: DataType, bitOffset: number): number {
  return Math.ceil((bitOffset + bitWidthOf(type)) / 8);
}

export function integerFrom(bytes: Uint8Array, type: DataType, bitOffset = 0): Int {
  return wrapInt(narrowed(unsignedFrom(bytes) >> BigInt(bitOffset), type));
}

/** A copy of the bytes, with an integer put among their other bits. */
export function withInteger(bytes: Uint8Array, type: DataType, bitOffset: number, value: Int): Uint8Array {
  const shift = BigInt(bitOffset);
  const mask = ((1n << BigInt(bitWidthOf(type))) - 1n) << shift;
  const merged = (unsignedFrom(bytes) & ~mask) | ((BigInt(value) << shift) & mask);
  return Uint8Array.from(bytes, (_, index) => Number((merged >> BigInt(8 * index)) & 0xffn));
}

/** Addresses are signed, so that the `(void *) -1` of many C functions stays exact. */
export function addressFrom(bytes: Uint8Array): number {
  return Number(BigInt.asIntN(64, unsignedFrom(bytes)));
}

export function requirePlainFloat({ name, size }: DataType): void {
  if (size > 8) throw notSupported(`A value of the C type '${name}'`);
}

export function floatFrom(bytes: Uint8Array, type: DataType): number {
  requirePlainFloat(type);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return type.size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true);
}

export function bytesOfFloat(value: number, type: DataType): Uint8Array {
  requirePlainFloat(type);
  return new Uint8Array((type.size === 4 ? Float32Array.of(value) : Float64Array.of(value)).buffer);
}
