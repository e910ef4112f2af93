import type { EncodingName, StringConstant } from '../../unit/operand';
import { Buffer } from '../host/platform';
import { noteAppend } from './latest-append';

export type { EncodingName };

/** A slice shorter than this builds its own table of offsets faster than it could share one. */
const SHARED_OFFSETS_MIN_LENGTH = 32;

/** A string in any encoding but ASCII. */
export class EncodedString {
  /**
   * Where each code point starts in `text`, counted from the first entry so that slices can share the
   * table. Made on first use, and only if some code points take two units.
   */
  private offsets: Uint32Array | undefined = undefined;

  constructor(
    /** Decoded; for the one-byte encodings, one character for each byte. */
    readonly text: string,
    readonly encoding: EncodingName,
    /** In code points. */
    readonly length: number,
    /** The cached size in bytes; negative until measured. Appending adds sizes, since measuring would flatten V8's rope. */
    private knownUtf8Size = -1,
  ) {}

  /** In bytes. */
  get utf8Size(): number {
    if (this.knownUtf8Size < 0) this.knownUtf8Size = Buffer.byteLength(this.text);
    return this.knownUtf8Size;
  }

  /** The offset in `text` of a code point, or of the end. */
  offsetOf(index: number): number {
    if (this.length === this.text.length) return index;
    this.offsets ??= codePointOffsets(this.text, this.length);
    return this.offsets[index] - this.offsets[0];
  }

  slice(start: number, end: number): EncodedString {
    const text = this.text.slice(this.offsetOf(start), this.offsetOf(end));
    const length = end - start;
    const slice = new EncodedString(
      text,
      this.encoding,
      length,
      this.knownUtf8Size === this.length ? length : -1,
    );
    if (length !== text.length && length >= SHARED_OFFSETS_MIN_LENGTH) {
      slice.offsets = this.offsets?.subarray(start, end + 1);
    }
    return slice;
  }

  /** The inverse of `offsetOf`. */
  indexAt(offset: number): number {
    if (this.length === this.text.length) return offset;
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.offsetOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A string register. A bare JavaScript string is in the ASCII encoding. */
export type Str = NonNullStr | null;

export type NonNullStr = string | EncodedString;

function codePointOffsets(text: string, length: number): Uint32Array {
  const offsets = new Uint32Array(length + 1);
  for (let index = 0, offset = 0; index < length; index++) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    offsets[index + 1] = offset;
  }
  return offsets;
}

const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;
const BEYOND_ASCII = /[\u0080-\uffff]/;
/** Up to this length, a loop is faster than a regular expression. */
const LONGEST_SCANNED_BY_HAND = 16;

export function makeString(text: string, encoding: EncodingName): NonNullStr {
  if (encoding === 'ascii') return text;
  const pairCount = fitsAscii(text) ? 0 : (text.match(SURROGATE_PAIRS)?.length ?? 0);
  return new EncodedString(text, encoding, text.length - pairCount);
}

export function fitsAscii(text: string): boolean {
  if (text.length > LONGEST_SCANNED_BY_HAND) return !BEYOND_ASCII.test(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

/** For text that has no encoding of its own: ASCII where that will do, else UTF-8. */
export function fromText(text: string): NonNullStr {
  return fitsAscii(text) ? text : makeString(text, 'utf8');
}

export function fromConstant(constant: StringConstant): NonNullStr {
  return makeString(constant.value, constant.encoding);
}

/** The characters, whatever the encoding; none for the null string. Use it for keys and messages. */
export function textOf(value: Str): string {
  if (typeof value === 'string') return value;
  return value === null ? '' : value.text;
}

export function lengthOf(value: Str): number {
  return value === null ? 0 : value.length;
}

export function encodingOf(value: Str): EncodingName {
  return value === null || typeof value === 'string' ? 'ascii' : value.encoding;
}

/** False for the null string, the empty string and "0". */
export function isTrueString(value: Str): boolean {
  const text = textOf(value);
  return text !== '' && text !== '0';
}

export function stringsEqual(a: Str, b: Str): boolean {
  return textOf(a) === textOf(b);
}

/** By code point: -1, 0 or 1. */
export function compareStrings(a: Str, b: Str): number {
  const left = textOf(a);
  const right = textOf(b);
  if (left === right) return 0;
  if (left.length === lengthOf(a) && right.length === lengthOf(b)) return left < right ? -1 : 1;
  // UTF-16 order would put the astral planes before U+E000.
  let offset = 0;
  while (left.charCodeAt(offset) === right.charCodeAt(offset)) offset++;
  return (left.codePointAt(offset) ?? -1) < (right.codePointAt(offset) ?? -1) ? -1 : 1;
}

export function isSingleByte(encoding: EncodingName): boolean {
  return encoding === 'ascii' || encoding === 'iso-8859-1' || encoding === 'binary';
}

function utf8SizeOf(value: NonNullStr): number {
  return typeof value === 'string' ? value.length : value.utf8Size;
}

function encodingBesideAscii(value: EncodedString): EncodingName | undefined {
  if (value.encoding === 'utf8') return value.utf8Size === value.length ? 'ascii' : 'utf8';
  return isSingleByte(value.encoding) ? value.encoding : undefined;
}

/** An encoding in which the bytes of both strings are already valid, if there is one. */
export function sharedEncoding(a: NonNullStr, b: NonNullStr): EncodingName | undefined {
  if (typeof a === 'string') return typeof b === 'string' ? 'ascii' : encodingBesideAscii(b);
  if (typeof b === 'string') return encodingBesideAscii(a);
  if (a.encoding === b.encoding) return a.encoding;
  return isSingleByte(a.encoding) && isSingleByte(b.encoding) ? 'binary' : undefined;
}

function widerEncoding(a: EncodingName, b: EncodingName): EncodingName {
  if (a === 'ucs4' || b === 'ucs4') return 'ucs4';
  return a === 'utf16' || b === 'utf16' || a === 'ucs2' || b === 'ucs2' ? 'utf16' : 'utf8';
}

/** The encoding must be able to hold both strings. */
export function concatenateAs(a: NonNullStr, b: NonNullStr, encoding: EncodingName): NonNullStr {
  const text = textOf(a) + textOf(b);
  if (encoding === 'ascii') return noteAppend(text, textOf(b));
  const utf8Size = encoding === 'utf8' ? utf8SizeOf(a) + utf8SizeOf(b) : -1;
  return noteAppend(new EncodedString(text, encoding, a.length + b.length, utf8Size), b);
}

export function concatenate(a: Str, b: Str): Str {
  if (typeof a === 'string' && typeof b === 'string') return noteAppend(a + b, b);
  if (a === null && b === null) return null;
  if (b === null || b.length === 0) return a === null || a.length === 0 ? '' : a;
  if (a === null || a.length === 0) return b;
  return concatenateAs(a, b, sharedEncoding(a, b) ?? widerEncoding(encodingOf(a), encodingOf(b)));
}

/** Concatenates as StringBuilder, `join` and `sprintf` do: encodings that do not mix become UTF-8. */
export function appendPiece(whole: NonNullStr, piece: Str): NonNullStr {
  if (typeof whole === 'string' && typeof piece === 'string') return noteAppend(whole + piece, piece);
  if (piece === null || piece.length === 0) return whole;
  if (whole.length === 0) return piece;
  return concatenateAs(whole, piece, sharedEncoding(whole, piece) ?? 'utf8');
}

/** The code points from `start` up to `end`, both within the string. */
export function sliceString(value: NonNullStr, start: number, end: number): NonNullStr {
  return typeof value === 'string' ? value.substring(start, end) : value.slice(start, end);
}

/** The code point at an index within the string. */
export function codePointAt(value: NonNullStr, index: number): number {
  if (typeof value === 'string') return value.charCodeAt(index);
  return value.text.codePointAt(value.offsetOf(index)) ?? 0;
}
