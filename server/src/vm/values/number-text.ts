import { ExceptionType, ParrotError } from '../errors';
import { type Int, MAX_INT, MIN_INT, wrapInt } from './int';
import { type Str, textOf } from './string';

const SIGNIFICANT_DIGITS = 15;

function withoutTrailingZeros(digits: string): string {
  return digits.includes('.') ? digits.replace(/\.?0+$/, '') : digits;
}

/** As C's `%.15g`, with Parrot's spellings of the values that are not finite. */
export function numToText(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? 'Inf' : '-Inf';
  if (Object.is(value, -0)) return '-0';
  const [mantissa, exponentText] = value.toExponential(SIGNIFICANT_DIGITS - 1).split('e');
  const exponent = Number(exponentText);
  if (exponent >= -4 && exponent < SIGNIFICANT_DIGITS) {
    return withoutTrailingZeros(value.toFixed(SIGNIFICANT_DIGITS - 1 - exponent));
  }
  const digits = String(Math.abs(exponent)).padStart(2, '0');
  return `${withoutTrailingZeros(mantissa)}e${exponent < 0 ? '-' : '+'}${digits}`;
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

/** Reads the number at the start of a string; 0 when there is none. */
export function stringToNum(value: Str): number {
  const text = textOf(value);
  if (text === 'Inf') return Infinity;
  if (text === '-Inf') return -Infinity;
  if (text === 'NaN') return NaN;
  return Number(/^\s*([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)/.exec(text)?.[1] ?? 0);
}
