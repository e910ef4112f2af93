import { ExceptionType, ParrotError } from '../errors';
import { generalDigits, LEAST_PLAIN } from '../strings/float-digits';
import { type Int, MAX_INT, MIN_INT, wrapInt } from './int';
import { unboxed } from './int-words';
import { type Str, textOf } from './string';

const SIGNIFICANT_DIGITS = 15;
/** From `LEAST_PLAIN` up to this, both C and JavaScript write a number without an exponent. */
const PLAIN_LIMIT = 1e15;

function magnitudeToText(value: number): string {
  if (value === Infinity) return 'Inf';
  if (value === 0 || (value >= LEAST_PLAIN && value < PLAIN_LIMIT)) {
    // If the shortest digits that identify the number are few enough, they are also the rounded ones.
    const shortest = String(value);
    if (shortest.length <= SIGNIFICANT_DIGITS + 1) return shortest;
  }
  return generalDigits(value, SIGNIFICANT_DIGITS, false);
}

/** As C's `%.15g`, with Parrot's spellings of the values that are not finite. */
export function numToText(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  return value < 0 || Object.is(value, -0) ? `-${magnitudeToText(-value)}` : magnitudeToText(value);
}

const DIGIT_ZERO = 0x30;

/** Reads the integer at the start of a string; 0 when there is none. */
export function stringToInt(value: Str): Int {
  const text = textOf(value);
  let end = 0;
  while (end < text.length && text[end] === ' ') end++;
  const start = end;
  if (end === text.length) return 0;
  const isNegative = text[end] === '-';
  if (isNegative || text[end] === '+') end++;
  let magnitude = 0;
  for (; end < text.length; end++) {
    const digit = text.charCodeAt(end) - DIGIT_ZERO;
    if (digit < 0 || digit > 9) break;
    magnitude = magnitude * 10 + digit;
  }
  if (end - start <= SIGNIFICANT_DIGITS) return unboxed(isNegative ? -magnitude : magnitude);
  const exact = BigInt(text.slice(start, end));
  if (exact > MAX_INT || exact < MIN_INT) {
    throw new ParrotError(ExceptionType.ErrOverflow, `Integer value of String '${text}' too big`);
  }
  return wrapInt(exact);
}

const LEADING_NUMBER = /^[ \t-\r]*([-+]?)(\d+\.?\d*|\.\d+)?([eE][-+]?\d+)?/;

/** Reads the number at the start of a string; 0 when there is none, and -0 after a lone minus sign. */
export function stringToNum(value: Str): number {
  const text = textOf(value);
  const [, sign = '', digits = '', exponent = ''] = LEADING_NUMBER.exec(text) ?? [];
  if (digits !== '') return Number(sign + digits + exponent);
  if (/^nan$/i.test(text)) return NaN;
  const magnitude = /^-?inf(inity)?$/i.test(text) ? Infinity : 0;
  return sign === '-' ? -magnitude : magnitude;
}
