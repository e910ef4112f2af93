// Numbers at a position in bits. Little-endian ones fill a byte from its lowest bit, big-endian ones from its highest.
import type { FieldType, FloatType, IntegerType } from './types';

/** The bytes that an integer touches, from the least significant, and how many bits lie below it in them. */
function placeOf(position: number, { bits, order }: IntegerType): { indexes: number[]; shift: bigint } {
  const end = Math.ceil((position + bits) / 8);
  const indexes: number[] = [];
  for (let index = Math.floor(position / 8); index < end; index++) indexes.push(index);
  if (order === 'little') return { indexes, shift: BigInt(position % 8) };
  return { indexes: indexes.reverse(), shift: BigInt(8 * end - position - bits) };
}

/** The value that the type's bits of `value` stand for. It is `value` itself if that fits. */
export function truncate(value: bigint, { bits, isSigned }: IntegerType): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

export function getInteger(bytes: Uint8Array, position: number, type: IntegerType): bigint {
  const { indexes, shift } = placeOf(position, type);
  const whole = indexes.reduceRight((higher, index) => (higher << 8n) | BigInt(bytes[index]), 0n);
  return truncate(whole >> shift, type);
}

/** The bits that it fills must still be zero. */
export function putInteger(bytes: Uint8Array, position: number, type: IntegerType, value: bigint): void {
  const { indexes, shift } = placeOf(position, type);
  let rest = BigInt.asUintN(type.bits, value) << shift;
  for (const index of indexes) {
    bytes[index] |= Number(rest & 0xffn);
    rest >>= 8n;
  }
}

function viewAt(bytes: Uint8Array, position: number): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + position / 8);
}

export function getFloat(bytes: Uint8Array, position: number, { bits, order }: FloatType): number {
  const view = viewAt(bytes, position);
  return bits === 32 ? view.getFloat32(0, order === 'little') : view.getFloat64(0, order === 'little');
}

export function putFloat(
  bytes: Uint8Array,
  position: number,
  { bits, order }: FloatType,
  value: number,
): void {
  const view = viewAt(bytes, position);
  if (bits === 32) view.setFloat32(0, value, order === 'little');
  else view.setFloat64(0, value, order === 'little');
}

/** Whether the element that starts at `position` ends an array. Only an integer can fill part of a byte. */
export function isZeroElement(bytes: Uint8Array, position: number, element: FieldType): boolean {
  if (element.kind === 'integer') return getInteger(bytes, position, element) === 0n;
  return bytes.subarray(position / 8, (position + (element.bits ?? 0)) / 8).every((byte) => byte === 0);
}
