// Reads a float of any type that a header may name, as the nearest double.
import { ImageError, paddedSize } from './format';
import { type DataFormat, FloatType } from './header';

/** By `FloatType`. */
const FLOAT_SIZES = [8, 12, 16];

const X87_BIAS = 16383;
const X87_FRACTION_BITS = 63;
const X87_MAX_EXPONENT = 0x7fff;
const X87_INTEGER_BIT = 1n << 63n;

export function floatSize({ floatType, wordSize }: DataFormat): number {
  return paddedSize(FLOAT_SIZES[floatType], wordSize);
}

/** The header gives only a long double's size. Its byte order tells x86's from PowerPC's. */
export function floatAt(view: DataView, offset: number, { floatType, isBigEndian }: DataFormat): number {
  if (floatType === FloatType.Double) return view.getFloat64(offset, !isBigEndian);
  if (!isBigEndian) return x87At(view, offset);
  if (floatType === FloatType.LongDouble16) return doubleDoubleAt(view, offset);
  throw unknownLongDouble();
}

function unknownLongDouble(): ImageError {
  return new ImageError("a long double that is neither x86's nor PowerPC's is not supported");
}

/** A 64-bit significand with an explicit integer bit, then a 15-bit exponent and the sign. */
function x87At(view: DataView, offset: number): number {
  const significand = view.getBigUint64(offset, true);
  const signAndExponent = view.getInt16(offset + 8, true);
  const sign = signAndExponent < 0 ? -1 : 1;
  const exponent = signAndExponent & X87_MAX_EXPONENT;
  if (exponent !== 0 && significand < X87_INTEGER_BIT) throw unknownLongDouble();
  if (exponent === X87_MAX_EXPONENT) return significand === X87_INTEGER_BIT ? sign * Infinity : NaN;
  const fraction = Number(significand) / 2 ** X87_FRACTION_BITS;
  return sign * fraction * 2 ** (exponent - X87_BIAS);
}

/** The sum of two doubles, of which the first is that sum rounded. */
function doubleDoubleAt(view: DataView, offset: number): number {
  const rounded = view.getFloat64(offset);
  const remainder = view.getFloat64(offset + 8);
  if (Number.isFinite(rounded) && rounded + remainder !== rounded) throw unknownLongDouble();
  return rounded;
}
