// What a description means, whichever language it was written in.

/** The most bytes in one record. */
export const MAX_BYTES = 2 ** 28;
/** The most values in one record, counting those in its arrays and nested records. More could fill the heap. */
export const MAX_VALUES = 2_000_000;
/** How deep records and arrays may nest, which keeps every walk off the end of the stack. */
export const MAX_DEPTH = 32;

export type ByteOrder = 'little' | 'big';

/** The names that lead from a record to one of its integers, such as `['header', 'count']`. */
export type FieldPath = readonly string[];

export type Length =
  | { readonly kind: 'fixed'; readonly count: number }
  | { readonly kind: 'counted'; readonly by: FieldPath }
  | { readonly kind: 'zeroEnded' };

interface Measures {
  /** The room that it takes in its record, unless that depends on the data. */
  readonly bits: number | undefined;
  /** The levels of records and arrays in it. */
  readonly depth: number;
  /** Whether it is, or holds, a string that lies at an offset. */
  readonly usesOffsets: boolean;
}

export interface IntegerType extends Measures {
  readonly kind: 'integer';
  readonly bits: number;
  readonly isSigned: boolean;
  readonly order: ByteOrder;
}

export interface FloatType extends Measures {
  readonly kind: 'float';
  readonly bits: 32 | 64;
  readonly order: ByteOrder;
}

/** `bytes` keeps every byte. `text` is UTF-8 and `chars` has no encoding; both stop at their first zero. */
export type StringContent = 'bytes' | 'text' | 'chars';

export interface StringType extends Measures {
  readonly kind: 'string';
  readonly content: StringContent;
  readonly length: Length;
  /** The field that holds its offset, if it lies outside the run of fields. */
  readonly at: FieldPath | undefined;
}

export interface ArrayType extends Measures {
  readonly kind: 'array';
  readonly element: FieldType;
  readonly length: Length;
}

export interface RecordType extends Measures {
  readonly kind: 'record';
  /** In order and with no gaps: padding is a field too. */
  readonly fields: readonly Field[];
  readonly typesByName: TypesByName;
}

export type TypesByName = ReadonlyMap<string, FieldType>;

export type FieldType = IntegerType | FloatType | StringType | ArrayType | RecordType;

export type Field =
  | { readonly kind: 'named'; readonly name: string; readonly type: FieldType }
  | { readonly kind: 'padding'; readonly bits: number };

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function integerType(bits: number, isSigned: boolean, order: ByteOrder): IntegerType {
  return { kind: 'integer', bits, isSigned, order, depth: 0, usesOffsets: false };
}

export function floatType(bits: 32 | 64, order: ByteOrder): FloatType {
  return { kind: 'float', bits, order, depth: 0, usesOffsets: false };
}

export function stringType(content: StringContent, length: Length, at?: FieldPath): StringType {
  const usesOffsets = at !== undefined;
  const ownBits = length.kind === 'fixed' ? 8 * length.count : undefined;
  return { kind: 'string', content, length, at, bits: usesOffsets ? 0 : ownBits, depth: 0, usesOffsets };
}

/** An array fills whole bytes, whatever the size of its elements. */
export function arrayType(element: FieldType, length: Length): ArrayType {
  const isFixed = length.kind === 'fixed' && element.bits !== undefined;
  const bits = isFixed ? roundUp(length.count * element.bits, 8) : undefined;
  return { kind: 'array', element, length, bits, depth: element.depth + 1, usesOffsets: element.usesOffsets };
}

export function recordType(fields: readonly Field[]): RecordType {
  const named = fields.filter((field) => field.kind === 'named');
  const types = named.map(({ type }) => type);
  return {
    kind: 'record',
    fields,
    typesByName: new Map(named.map(({ name, type }) => [name, type])),
    bits: totalBits(fields),
    depth: 1 + types.reduce((deepest, type) => Math.max(deepest, type.depth), 0),
    usesOffsets: types.some((type) => type.usesOffsets),
  };
}

function totalBits(fields: readonly Field[]): number | undefined {
  let total = 0;
  for (const field of fields) {
    const bits = field.kind === 'named' ? field.type.bits : field.bits;
    if (bits === undefined) return undefined;
    total += bits;
  }
  return total;
}

export function typeAt(types: TypesByName, [name, ...rest]: FieldPath): FieldType | undefined {
  const type = types.get(name);
  if (rest.length === 0) return type;
  return type?.kind === 'record' ? typeAt(type.typesByName, rest) : undefined;
}

/** Where a field that exists starts, in bits, unless that depends on the data. */
export function offsetAt(
  { fields, typesByName }: RecordType,
  [name, ...rest]: FieldPath,
): number | undefined {
  const index = fields.findIndex((field) => field.kind === 'named' && field.name === name);
  const offset = totalBits(fields.slice(0, index));
  const type = typesByName.get(name);
  if (offset === undefined || (type?.kind === 'string' && type.usesOffsets)) return undefined;
  const inner = type?.kind === 'record' && rest.length > 0 ? offsetAt(type, rest) : 0;
  return inner === undefined ? undefined : offset + inner;
}
