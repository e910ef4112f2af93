// Between single characters and their code points.
import { ExceptionType, ParrotError } from '../errors';
import type { Int } from '../values/int';
import { appendedEnd } from '../values/latest-append';
import { codePointAt, EncodedString, type NonNullStr, type Str, textOf } from '../values/string';
import { nullStringError } from './errors';
import { isValidCodePoint } from './unicode';

function ordError(length: number, index: number): ParrotError {
  let place = index >= 0 ? 'past end of string' : 'before beginning of string';
  if (length === 0) place = 'of empty string';
  return new ParrotError(ExceptionType.OrdOutOfString, `Cannot get character ${place}`);
}

/** A negative position counts from the end. */
export function ord(value: Str, position: Int = 0): number {
  if (value === null) throw nullStringError();
  const index = position < 0 ? Number(position) + value.length : Number(position);
  if (index < 0 || index >= value.length) throw ordError(value.length, index);
  const source = appendedEnd(value, index) ?? value;
  return codePointAt(source, index - (value.length - source.length));
}

export function utf8Character(code: Int): EncodedString {
  if (typeof code !== 'number' || !isValidCodePoint(code)) {
    throw new ParrotError(ExceptionType.InvalidCharacter, 'Invalid character for UTF-8 encoding');
  }
  return new EncodedString(String.fromCodePoint(code), 'utf8', 1);
}

/** In the narrowest of ASCII, Latin-1 and UTF-8 that holds the character. */
export function chr(code: Int): NonNullStr {
  if (typeof code !== 'number' || code < 0 || code > 0xff) return utf8Character(code);
  const text = String.fromCharCode(code);
  return code < 0x80 ? text : new EncodedString(text, 'iso-8859-1', 1);
}

const NEEDS_ESCAPE = /[^ -~]|["\\]/gu;

const NAMED_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['\\', '\\\\'],
  ['"', '\\"'],
  ['\x07', '\\a'],
  ['\b', '\\b'],
  ['\t', '\\t'],
  ['\n', '\\n'],
  ['\f', '\\f'],
  ['\r', '\\r'],
  ['\x1b', '\\e'],
]);

function numericEscape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const digits = code.toString(16);
  return code > 0xff && code <= 0xffff ? `\\u${digits.padStart(4, '0')}` : `\\x{${digits}}`;
}

/** ASCII text that gives the string back when read between double quotes. */
export function escapeString(value: Str): string | null {
  if (value === null) return null;
  return textOf(value).replace(NEEDS_ESCAPE, (found) => NAMED_ESCAPES.get(found) ?? numericEscape(found));
}
