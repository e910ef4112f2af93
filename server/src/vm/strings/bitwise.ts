// Bitwise operations on the bytes of strings. Each gives a binary string.
import { Buffer } from '../host/platform';
import { encodingOf, isSingleByte, lengthOf, type Str, textOf } from '../values/string';
import { decodeBytes, encodeString, fitsOneByte, transcode } from './encodings';

/** One character for each byte. As on Parrot, only as many count as the string has characters. The rest are zeros. */
function bytesOf(value: Str): string {
  if (isSingleByte(encodingOf(value))) return textOf(value);
  return textOf(decodeBytes(encodeString(value).fill(0, lengthOf(value)), 'binary'));
}

/** Two different Unicode encodings meet in Latin-1, if that can hold both strings. */
function inCommonEncoding(a: Str, b: Str): Str[] {
  const fitsNarrower = (value: Str): boolean =>
    !isSingleByte(encodingOf(value)) && fitsOneByte(textOf(value));
  const narrows = encodingOf(a) !== encodingOf(b) && fitsNarrower(a) && fitsNarrower(b);
  return [a, b].map((value) => (narrows ? transcode(value, 'iso-8859-1') : value));
}

/** Past its end, a string counts as zeros. */
function combineBytes(a: Str, b: Str, combine: (a: number, b: number) => number, limit = Infinity): Str {
  const [left, right] = inCommonEncoding(a, b).map(bytesOf);
  const bytes = Buffer.allocUnsafe(Math.min(Math.max(left.length, right.length), limit));
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = combine(
      at < left.length ? left.charCodeAt(at) : 0,
      at < right.length ? right.charCodeAt(at) : 0,
    );
  }
  return decodeBytes(bytes, 'binary');
}

export function andBytes(a: Str, b: Str): Str {
  return combineBytes(a, b, (left, right) => left & right, Math.min(lengthOf(a), lengthOf(b)));
}

export function orBytes(a: Str, b: Str): Str {
  return combineBytes(a, b, (left, right) => left | right);
}

export function xorBytes(a: Str, b: Str): Str {
  return combineBytes(a, b, (left, right) => left ^ right);
}

export function invertBytes(value: Str): Str {
  const inverted = encodeString(value).map((byte) => ~byte);
  return decodeBytes(inverted.fill(0, lengthOf(value)), 'binary');
}
