// Taking, finding and replacing parts of a string. Positions count code points.
import { ExceptionType, ParrotError } from '../errors';
import type { Int } from '../values/int';
import { appendedEnd } from '../values/latest-append';
import {
  concatenateAs,
  encodingOf,
  lengthOf,
  makeString,
  type NonNullStr,
  sharedEncoding,
  sliceString,
  type Str,
  textOf,
} from '../values/string';
import { nullStringError } from './errors';

/** A negative offset counts from the end. The count may reach past the end, but the offset may not. */
export function substring(value: Str, offset: Int, count: Int = lengthOf(value)): NonNullStr {
  if (value === null) throw nullStringError();
  const { length } = value;
  const start = offset < 0 ? Number(offset) + length : Number(offset);
  if (count <= 0 || start === length) return '';
  if (start < 0 || start > length) {
    throw new ParrotError(ExceptionType.SubstrOutOfString, 'Cannot take substr outside string');
  }
  const end = count < length - start ? start + Number(count) : length;
  const piece = appendedEnd(value, start);
  if (piece === undefined) return sliceString(value, start, end);
  const skipped = length - piece.length;
  return makeString(textOf(sliceString(piece, start - skipped, end - skipped)), encodingOf(value));
}

/** Drops characters from the end; a negative count says how many to keep. */
export function chop(value: Str, count: Int): NonNullStr {
  return substring(value, 0, count < 0 ? -Number(count) : lengthOf(value) - Number(count));
}

/** A negative count replaces up to the end. */
export function replaceRange(value: Str, offset: Int, count: Int, replacement: Str): NonNullStr {
  if (value === null) throw new ParrotError(ExceptionType.UnexpectedNull, "Can't replace in NULL string");
  const { length } = value;
  const start = offset < 0 ? Number(offset) + length : Number(offset);
  if (start < 0 || start > length) {
    const message = 'Can only replace inside string or index after end of string';
    throw new ParrotError(ExceptionType.SubstrOutOfString, message);
  }
  const end = count >= 0 && count < length - start ? start + Number(count) : length;
  const encoding = sharedEncoding(value, replacement ?? value) ?? 'utf8';
  const head = concatenateAs(sliceString(value, 0, start), replacement ?? '', encoding);
  return concatenateAs(head, sliceString(value, end, length), encoding);
}

/** The first match at or after `from`, or -1. The empty string is never found. */
export function findFirst(value: Str, wanted: Str, from: Int = 0): number {
  if (value === null) throw nullStringError();
  if (from < 0 || from >= value.length || lengthOf(wanted) === 0) return -1;
  if (typeof value === 'string') return value.indexOf(textOf(wanted), Number(from));
  const offset = value.text.indexOf(textOf(wanted), value.offsetOf(Number(from)));
  return offset < 0 ? -1 : value.indexAt(offset);
}

/** The last match that starts at or before `from`, or -1. Nothing is found from 0 or from past the end. */
export function findLast(value: Str, wanted: Str, from: Int = lengthOf(value)): number {
  if (value === null || from <= 0 || from > value.length || lengthOf(wanted) === 0) return -1;
  if (typeof value === 'string') return value.lastIndexOf(textOf(wanted), Number(from));
  const offset = value.text.lastIndexOf(textOf(wanted), value.offsetOf(Number(from)));
  return offset < 0 ? -1 : value.indexAt(offset);
}
