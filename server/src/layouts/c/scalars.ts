// C's arithmetic types and pointers.
import { type Platform, POINTER_BITS } from '../platforms';
import { type FieldType, floatType, integerType } from '../types';

/** A C type that has a size. */
export interface SizedType {
  readonly kind: 'sized';
  readonly type: FieldType;
  readonly bits: number;
  /** In bits. */
  readonly alignment: number;
  /** The widest bit-field that it can have. Only integers can have one. */
  readonly widestBitField?: number;
  /** An array of plain `char` is a string. */
  readonly isPlainChar?: boolean;
}

function integer(bits: number, isSigned: boolean): SizedType {
  return {
    kind: 'sized',
    type: integerType(bits, isSigned, 'little'),
    bits,
    alignment: bits,
    widestBitField: bits,
  };
}

function float(bits: 32 | 64): SizedType {
  return { kind: 'sized', type: floatType(bits, 'little'), bits, alignment: bits };
}

const BOOL: SizedType = { ...integer(8, false), widestBitField: 1 };

export const POINTER: SizedType = { ...integer(POINTER_BITS, false), widestBitField: undefined };

/** The typedefs of `stdint.h`, `stddef.h` and `stdbool.h` that are the same on every platform. */
export const STANDARD_TYPEDEFS: ReadonlyMap<string, SizedType> = new Map([
  ...[8, 16, 32, 64].flatMap((bits): [string, SizedType][] => [
    [`int${bits}_t`, integer(bits, true)],
    [`uint${bits}_t`, integer(bits, false)],
    [`int_least${bits}_t`, integer(bits, true)],
    [`uint_least${bits}_t`, integer(bits, false)],
  ]),
  ['intmax_t', integer(64, true)],
  ['uintmax_t', integer(64, false)],
  ['intptr_t', integer(POINTER_BITS, true)],
  ['uintptr_t', integer(POINTER_BITS, false)],
  ['ptrdiff_t', integer(POINTER_BITS, true)],
  ['ssize_t', integer(POINTER_BITS, true)],
  ['size_t', integer(POINTER_BITS, false)],
  ['bool', BOOL],
]);

export const SCALAR_KEYWORDS: ReadonlySet<string> = new Set(
  'signed unsigned char short int long float double _Bool'.split(' '),
);

const LONE_KEYWORDS: ReadonlyMap<string, SizedType> = new Map([
  ['float', float(32)],
  ['double', float(64)],
  ['_Bool', BOOL],
]);

/** The type that keywords such as `unsigned long int` name, in any order. */
export function scalarNamedBy(
  keywords: readonly string[],
  { longBits, isCharSigned }: Platform,
): SizedType | undefined {
  const spelling = keywords.join(' ');
  if (spelling === 'char') return { ...integer(8, isCharSigned), isPlainChar: true };
  const lone = LONE_KEYWORDS.get(spelling);
  if (lone !== undefined) return lone;
  const sizeWords = keywords.filter((word) => word !== 'signed' && word !== 'unsigned');
  if (keywords.length - sizeWords.length > 1) return undefined;
  const bitsBySortedWords: Partial<Record<string, number>> = {
    char: 8,
    short: 16,
    'int short': 16,
    '': 32,
    int: 32,
    long: longBits,
    'int long': longBits,
    'long long': 64,
    'int long long': 64,
  };
  const bits = bitsBySortedWords[sizeWords.sort().join(' ')];
  return bits === undefined ? undefined : integer(bits, !keywords.includes('unsigned'));
}
