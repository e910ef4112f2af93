import type { EncodingName, StringConstant } from '../../unit/operand';

export type { EncodingName };

/** A string in any encoding but ASCII. */
export class EncodedString {
  /** Where each code point starts in `text`. Made on first use, and only if some take two units. */
  private offsets: Uint32Array | undefined = undefined;

  constructor(
    /** Decoded; for the one-byte encodings, one character for each byte. */
    readonly text: string,
    readonly encoding: EncodingName,
    /** In code points. */
    readonly length: number,
  ) {}

  /** The offset in `text` of a code point, or of the end. */
  offsetOf(index: number): number {
    if (this.length === this.text.length) return index;
    this.offsets ??= codePointOffsets(this.text, this.length);
    return this.offsets[index];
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
export type Str = string | EncodedString | null;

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

export function makeString(text: string, encoding: EncodingName): string | EncodedString {
  if (encoding === 'ascii') return text;
  return new EncodedString(text, encoding, text.length - (text.match(SURROGATE_PAIRS)?.length ?? 0));
}

/** For text that has no encoding of its own: ASCII where that will do, else UTF-8. */
export function fromText(text: string): string | EncodedString {
  return BEYOND_ASCII.test(text) ? makeString(text, 'utf8') : text;
}

export function fromConstant(constant: StringConstant): string | EncodedString {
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

const WIDE_ENCODINGS: ReadonlySet<EncodingName> = new Set(['utf16', 'ucs2', 'ucs4']);

function commonEncoding(a: EncodingName, b: EncodingName): EncodingName {
  if (a === b) return a;
  if (WIDE_ENCODINGS.has(a) || WIDE_ENCODINGS.has(b)) return 'utf16';
  if (a === 'utf8' || b === 'utf8') return 'utf8';
  return a === 'binary' || b === 'binary' ? 'binary' : 'iso-8859-1';
}

export function concatenate(a: Str, b: Str): Str {
  if (typeof a === 'string' && typeof b === 'string') return a + b;
  if (a === null) return b;
  if (b === null || b.length === 0) return a;
  if (a.length === 0) return b;
  const encoding = commonEncoding(encodingOf(a), encodingOf(b));
  return new EncodedString(textOf(a) + textOf(b), encoding, a.length + b.length);
}

/** The code points from `start` up to `end`, both within the string. */
export function sliceString(
  value: string | EncodedString,
  start: number,
  end: number,
): string | EncodedString {
  if (typeof value === 'string') return value.slice(start, end);
  const text = value.text.slice(value.offsetOf(start), value.offsetOf(end));
  return new EncodedString(text, value.encoding, end - start);
}

/** The code point at an index within the string. */
export function codePointAt(value: string | EncodedString, index: number): number {
  if (typeof value === 'string') return value.charCodeAt(index);
  return value.text.codePointAt(value.offsetOf(index)) ?? 0;
}
