// Bitwise operations on the bytes of strings. Each gives a binary string.
import { encodingOf, isSingleByte, lengthOf, type Str, textOf } from '../values/string';
import { decodeBytes, encodeString, fitsOneByte, transcode } from './encodings';

/** As on Parrot, only as many bytes count as the string has characters. The rest are zeros. */
function bytesOf(value: Str): Uint8Array {
  return encodeString(value).fill(0, lengthOf(value));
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
  const length = Math.min(Math.max(left.length, right.length), limit);
  const bytes = Uint8Array.from({ length }, (_, at) => combine(left.at(at) ?? 0, right.at(at) ?? 0));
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
