// The facts of Parrot's image format, which `freeze` and the constants of a bytecode file share.
import type { EncodingName, StringConstant } from '../operand';

export const WORD_SIZE = 8;
/** The header and each segment end on a multiple of this many bytes. */
export const ALIGNMENT = 16;
export const MAGIC: readonly number[] = [0xfe, 0x50, 0x42, 0x43, 0x0d, 0x0a, 0x1a, 0x0a];
export const BYTECODE_VERSION = { major: 13, minor: 1 } as const;
export const PARROT_VERSION: readonly number[] = [8, 2, 0];

/** By the number that a stored string carries. */
export const STORED_ENCODINGS: readonly EncodingName[] = [
  'ascii',
  'iso-8859-1',
  'binary',
  'utf8',
  'utf16',
  'ucs2',
  'ucs4',
];

/** A reference to a PMC is its number, counted from 1, times four, plus one of these. */
export const ReferenceKind = { New: 0, Seen: 1, InOtherConstant: 2 } as const;

/** The flags of one part of a Key. With `Register`, the value is the number of a register of that type. */
export const KeyFlag = { Integer: 1, String: 4, Pmc: 8, Register: 16 } as const;

/** A string as it is stored. */
export interface StoredString {
  readonly encoding: EncodingName;
  readonly bytes: Uint8Array;
  /** Caches the decoded string. */
  constant?: StringConstant;
}

/** The data is not a whole, well-formed image. */
export class ImageError extends Error {}

/** Rounds a size in bytes up to a multiple of `unit`, which is a power of two. */
export function paddedSize(size: number, unit = WORD_SIZE): number {
  return size + (-size & (unit - 1));
}
