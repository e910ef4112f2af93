// The C types that `datatypes.pasm` numbers, as a 64-bit, little-endian machine lays them out.
import { LONG_SIZE } from '../host/platform';

export const POINTER_SIZE = 8;

/** Added to a parameter's type, it passes the value by reference and gives it back as a further result. */
export const REFERENCE_FLAG = 64;

export interface DataType {
  readonly number: number;
  readonly name: string;
  /** `bits` are narrower than a byte. `other` covers pointers, text, handles and aggregates. */
  readonly kind: 'signed' | 'unsigned' | 'bits' | 'float' | 'other';
  /** In bytes. It is also the alignment. */
  readonly size: number;
}

/** In the order of their numbers, from 1. */
const DEFINITIONS: readonly (readonly [name: string, kind: DataType['kind'], size: number])[] = [
  ['INTVAL', 'signed', 8],
  ['FLOATVAL', 'float', 8],
  ['STRING', 'other', POINTER_SIZE],
  ['PMC', 'other', POINTER_SIZE],
  ['char', 'signed', 1],
  ['short', 'signed', 2],
  ['int', 'signed', 4],
  ['long', 'signed', LONG_SIZE],
  ['longlong', 'signed', 8],
  ['uchar', 'unsigned', 1],
  ['ushort', 'unsigned', 2],
  ['uint', 'unsigned', 4],
  ['ulong', 'unsigned', LONG_SIZE],
  ['ulonglong', 'unsigned', 8],
  ['float', 'float', 4],
  ['double', 'float', 8],
  ['longdouble', 'float', 16],
  ['__float128', 'float', 16],
  ['int8', 'signed', 1],
  ['int16', 'signed', 2],
  ['int32', 'signed', 4],
  ['int64', 'signed', 8],
  ['uint1', 'bits', 0],
  ['uint4', 'bits', 0],
  ['uint8', 'unsigned', 1],
  ['uint16', 'unsigned', 2],
  ['uint32', 'unsigned', 4],
  ['uint64', 'unsigned', 8],
  ['void', 'other', 0],
  ['ptr', 'other', POINTER_SIZE],
  ['cstr', 'other', POINTER_SIZE],
  ['struct_ptr', 'other', POINTER_SIZE],
  ['struct', 'other', 0],
  ['union', 'other', 0],
  ['func_ptr', 'other', POINTER_SIZE],
  ['pshort', 'other', 2],
  ['pint', 'other', 4],
  ['plong', 'other', LONG_SIZE],
  ['sized', 'other', 0],
];

export function dataTypeNumbered(number: number): DataType | undefined {
  if (!(number >= 1 && number <= DEFINITIONS.length)) return undefined;
  const [name, kind, size] = DEFINITIONS[number - 1];
  return { number, name, kind, size };
}

/** For a name that the table has, in either case. */
export function dataTypeNamed(wanted: string): DataType {
  const index = DEFINITIONS.findIndex(([name]) => name.toLowerCase() === wanted.toLowerCase());
  const [name, kind, size] = DEFINITIONS[index];
  return { number: index + 1, name, kind, size };
}

export function isInteger({ kind }: DataType): boolean {
  return kind === 'signed' || kind === 'unsigned';
}

export function bitWidthOf({ kind, name, size }: DataType): number {
  if (kind !== 'bits') return 8 * size;
  return name === 'uint1' ? 1 : 4;
}

export function alignUp(offset: number, alignment: number): number {
  return alignment > 1 ? Math.ceil(offset / alignment) * alignment : offset;
}
