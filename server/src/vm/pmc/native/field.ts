import type { DataType } from '../../native/data-types';
import type { Pointer } from '../../native/memory';
import {
  byteSpan,
  bytesOfFloat,
  bytesOfInteger,
  floatFrom,
  integerFrom,
  withInteger,
} from '../../native/numbers';
import type { Int } from '../../values/int';
import type { Pmc } from '../pmc';
import type { UnManagedStruct } from './structs';

/** A member of a C struct. */
export interface Field {
  readonly name?: string;
  readonly type: DataType;
  /** From the start of the struct, in bytes. */
  readonly offset: number;
  readonly bitOffset: number;
  /** Above 1 for an array. */
  readonly count: number;
  /** Of one element, in bytes. */
  readonly size: number;
  /** What describes a `struct`, or the target of a `struct_ptr`. */
  readonly nested?: UnManagedStruct;
  /** The letters of a `func_ptr`. */
  readonly signature?: Pmc;
}

/** One element of a field, in memory. */
export interface Slot {
  readonly field: Field;
  readonly pointer: Pointer;
}

export function readInteger({ field: { type, bitOffset }, pointer }: Slot): Int {
  return integerFrom(pointer.read(byteSpan(type, bitOffset)), type, bitOffset);
}

export function writeInteger({ field: { type, bitOffset }, pointer }: Slot, value: Int): void {
  if (type.kind !== 'bits' && bitOffset === 0) pointer.write(bytesOfInteger(value, type.size));
  else pointer.write(withInteger(pointer.read(byteSpan(type, bitOffset)), type, bitOffset, value));
}

export function readFloat({ field: { type }, pointer }: Slot): number {
  return floatFrom(pointer.read(type.size), type);
}

export function writeFloat({ field: { type }, pointer }: Slot, value: number): void {
  pointer.write(bytesOfFloat(value, type));
}
