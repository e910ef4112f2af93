// One value laid out as a `sprintf` directive asks. Parrot hands decimal numbers to C, and lays
// out the rest by rules of its own.
import { concatenate, type NonNullStr, sliceString, type Str, textOf } from '../values/string';
import type { Int } from '../values/int';
import { exponentialDigits, fixedDigits, generalDigits } from './float-digits';
import { repeatString } from './lists';

export interface Layout {
  readonly alignsLeft: boolean;
  readonly padsWithZeros: boolean;
  readonly showsPlus: boolean;
  /** A space stands where a plus sign would. */
  readonly showsSpace: boolean;
  /** The `#` flag. */
  readonly isAlternate: boolean;
  readonly width: number;
  readonly precision: number | undefined;
}

const DEFAULT_FLOAT_PRECISION = 6;
const MAX_NUMBER_PRECISION = 3072;
const MAX_NUMBER_WIDTH = 4095;

function plusSign(layout: Layout): string {
  if (layout.showsPlus) return '+';
  return layout.showsSpace ? ' ' : '';
}

function padNumber(sign: string, digits: string, layout: Layout, padsWithZeros: boolean): string {
  const width = Math.min(layout.width, MAX_NUMBER_WIDTH);
  if (layout.alignsLeft) return (sign + digits).padEnd(width);
  return padsWithZeros ? sign + digits.padStart(width - sign.length, '0') : (sign + digits).padStart(width);
}

export function decimalField(value: Int, layout: Layout): string {
  const { precision } = layout;
  const sign = value < 0 ? '-' : plusSign(layout);
  const digits = String(value < 0 ? -value : value);
  if (precision === undefined) return padNumber(sign, digits, layout, layout.padsWithZeros);
  const significant = digits === '0' ? '' : digits;
  return padNumber(sign, significant.padStart(Math.min(precision, MAX_NUMBER_PRECISION), '0'), layout, false);
}

function floatDigits(magnitude: number, conversion: string, layout: Layout): string {
  const precision = Math.min(layout.precision ?? DEFAULT_FLOAT_PRECISION, MAX_NUMBER_PRECISION);
  if (conversion === 'f') return fixedDigits(magnitude, precision);
  if (conversion === 'e' || conversion === 'E') return exponentialDigits(magnitude, precision);
  return generalDigits(magnitude, precision, layout.isAlternate);
}

export function floatField(value: number, conversion: string, layout: Layout): string {
  if (!Number.isFinite(value)) {
    return String(value).replace('Infinity', 'Inf').padStart(Math.min(layout.width, MAX_NUMBER_WIDTH));
  }
  let digits = floatDigits(Math.abs(value), conversion, layout);
  if (layout.isAlternate && !digits.includes('.')) digits = digits.replace(/^\d+/, '$&.');
  if (conversion === 'E' || conversion === 'G') digits = digits.toUpperCase();
  const sign = value < 0 || Object.is(value, -0) ? '-' : plusSign(layout);
  return padNumber(sign, digits, layout, layout.padsWithZeros);
}

/** Zeros go after a leading sign, but before anything else, even `0x`. */
function padText(value: NonNullStr, layout: Layout): Str {
  const missing = layout.width - value.length;
  if (missing <= 0) return value;
  if (layout.alignsLeft) return concatenate(value, repeatString(' ', missing));
  if (!layout.padsWithZeros) return concatenate(repeatString(' ', missing), value);
  const signLength = /^[-+]/.test(textOf(value)) ? 1 : 0;
  const padding = concatenate(sliceString(value, 0, signLength), repeatString('0', missing));
  return concatenate(padding, sliceString(value, signLength, value.length));
}

/** For the other bases and for `%c`. A precision adds no zeros here. */
export function prefixedField(digits: NonNullStr, prefix: string, layout: Layout): Str {
  const shown = layout.precision === 0 && digits === '0' ? '' : digits;
  const sign = textOf(shown).startsWith('-') ? '' : plusSign(layout);
  return padText(concatenate((layout.isAlternate ? prefix : '') + sign, shown) ?? '', layout);
}

/** The null string takes no room, whatever the width. */
export function stringField(value: Str, layout: Layout): Str {
  if (value === null) return null;
  const { precision = value.length } = layout;
  return padText(precision < value.length ? sliceString(value, 0, precision) : value, layout);
}
