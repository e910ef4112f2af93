import { ExceptionType, ParrotError } from '../errors';
import { generalDigits } from '../strings/float-digits';
import { type Int, MAX_INT, MIN_INT, wrapInt } from './int';
import { type Str, textOf } from './string';

const SIGNIFICANT_DIGITS = 15;
/** Between these, both C and JavaScript write a number without an exponent. */
const LEAST_PLAIN = 1e-4;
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

/** Reads the integer at the start of a string; 0 when there is none. */
export function stringToInt(value: Str): Int {
  const digits = /^ *([-+]?\d+)/.exec(textOf(value))?.[1];
  if (digits === undefined) return 0;
  if (digits.length <= SIGNIFICANT_DIGITS) return Number(digits) + 0;
  const exact = BigInt(digits);
  if (exact > MAX_INT || exact < MIN_INT) {
    throw new ParrotError(ExceptionType.ErrOverflow, `Integer value of String '${textOf(value)}' too big`);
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
