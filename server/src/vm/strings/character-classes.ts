// The classes of `cclass.pasm`. Parrot has a table for Latin-1 and asks ICU about the rest.
import { addInt, type Int } from '../values/int';
import { codePointAt, isSingleByte, type NonNullStr, type Str } from '../values/string';
import { binaryStringError } from './errors';

const ANY_CLASS = 0xffff;
const FIRST_BEYOND_LATIN1 = 0x100;

// These are spelled out, since a pattern with a Unicode property takes up to a millisecond to compile.
const CAPITALS = 'A-ZÀ-ÖØ-Þ';
const SMALL_LETTERS = 'a-zªµºß-öø-ÿ';
const LETTERS = CAPITALS + SMALL_LETTERS;
const CONTROLS = '\\0-\\x1f\\x7f-\\x9f';

/** For each bit from the lowest: its members in Latin-1, and those beyond. */
const CLASS_MEMBERS: readonly (readonly [latin1: string, beyond: string])[] = [
  [CAPITALS, '\\p{Lu}'], // uppercase
  [SMALL_LETTERS, '\\p{Ll}'], // lowercase
  [LETTERS, '\\p{L}'], // alphabetic
  ['0-9', '\\p{Nd}'], // numeric
  ['0-9A-Fa-f', '\\p{Nd}\\p{Hex_Digit}'], // hexadecimal
  ['\\t-\\r \\x85\\xa0', '\\p{Z}'], // whitespace
  [`^${CONTROLS}`, '^\\p{C}'], // printing
  [`^${CONTROLS} `, '^\\p{Cf}\\p{Cn}\\p{Z}'], // graphical
  ['\\t ', '\\p{Zs}'], // blank
  [CONTROLS, '\\p{Cf}\\p{Zl}\\p{Zp}'], // control
  [`^${CONTROLS} ${LETTERS}0-9`, ''], // punctuation
  [`${LETTERS}0-9`, '\\p{L}\\p{Nd}'], // alphanumeric
  ['\\n-\\r\\x85', '\\p{Zl}\\p{Zp}'], // newline
  [`${LETTERS}0-9_`, '\\p{L}\\p{Nd}'], // word
];

const DEFINED_CLASSES = 2 ** CLASS_MEMBERS.length - 1;

/** The classes of each code point seen so far, or 0. */
const knownClasses = new Uint16Array(0x20000);
const patterns: (RegExp[] | undefined)[] = [undefined, undefined];

function classify(code: number): number {
  const column = code < FIRST_BEYOND_LATIN1 ? 0 : 1;
  patterns[column] ??= CLASS_MEMBERS.map((members) => new RegExp(`[${members[column]}]`, 'u'));
  const character = String.fromCodePoint(code);
  let classes = 0;
  for (const [bit, pattern] of patterns[column].entries()) {
    if (pattern.test(character)) classes |= 1 << bit;
  }
  if (code < knownClasses.length) knownClasses[code] = classes;
  return classes;
}

function classesOf(code: number): number {
  return knownClasses[code] || classify(code);
}

function maskOf(flags: Int): number {
  return typeof flags === 'number' ? flags & ANY_CLASS : Number(BigInt.asUintN(16, flags));
}

function refuseBinary(value: NonNullStr): void {
  if (typeof value !== 'string' && value.encoding === 'binary') throw binaryStringError();
}

/** A count that would end the search before the start of the string means no limit. */
function endOfSearch(length: number, offset: Int, count: Int): number {
  const end = Number(offset) + Number(count);
  return end < 0 || end > length ? length : end;
}

/** 1 if the character is in any of the classes, else 0. */
export function isInClass(flags: Int, value: Str, offset: Int): number {
  if (value === null || value.length === 0) return 0;
  refuseBinary(value);
  if (offset < 0 || offset >= value.length) return 0;
  return (classesOf(codePointAt(value, Number(offset))) & maskOf(flags)) === 0 ? 0 : 1;
}

/** The first of `count` characters that is in any of the classes, or else where the search ended. */
export function findInClass(flags: Int, value: Str, offset: Int, count: Int): number {
  if (value === null) return -1;
  refuseBinary(value);
  const end = endOfSearch(value.length, offset, count);
  if (offset < 0) return end;
  const mask = maskOf(flags);
  for (let index = Number(offset); index < end; index++) {
    if ((classesOf(codePointAt(value, index)) & mask) !== 0) return index;
  }
  return end;
}

/** As Parrot has it: a Latin-1 character is skipped if in any of the classes, others only if in all. */
function isSkipped(code: number, mask: number): boolean {
  if (code < FIRST_BEYOND_LATIN1) return (classesOf(code) & mask) !== 0;
  return mask === ANY_CLASS || (mask & DEFINED_CLASSES & ~classesOf(code)) === 0;
}

/** The first of `count` characters that is outside the classes, or else where the search ended. */
export function findOutsideClass(flags: Int, value: Str, offset: Int, count: Int): Int {
  if (value === null) return -1;
  refuseBinary(value);
  const end = endOfSearch(value.length, offset, count);
  if (offset < 0 || offset > value.length) {
    return typeof value === 'string' || isSingleByte(value.encoding) ? end : addInt(offset, count);
  }
  const mask = maskOf(flags);
  for (let index = Number(offset); index < end; index++) {
    if (!isSkipped(codePointAt(value, index), mask)) return index;
  }
  return end;
}
