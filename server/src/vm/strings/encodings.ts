// Encodings: their names and numbers, and conversion to bytes, from bytes and between them.
import { Buffer, isAscii } from '../host/platform';
import { ExceptionType, ParrotError } from '../errors';
import {
  EncodedString,
  type EncodingName,
  encodingOf,
  fitsAscii,
  isSingleByte,
  makeString,
  type NonNullStr,
  type Str,
  textOf,
} from '../values/string';
import { decodeUcs2, decodeUcs4, decodeUtf16, decodeUtf8, encodeUcs4, utf8SequenceLength } from './unicode';

/** In the order of the numbers that `find_encoding` gives. */
export const ENCODINGS: readonly EncodingName[] = [
  'ascii',
  'iso-8859-1',
  'binary',
  'utf8',
  'utf16',
  'ucs2',
  'ucs4',
];

const ALIASES: ReadonlyMap<string, EncodingName> = new Map([
  ['unicode', 'utf8'],
  ['platform', 'utf8'],
  ['fixed_8', 'ascii'],
]);

const BEYOND_ONE_BYTE = /[\u0100-\uffff]/;

export function fitsOneByte(text: string): boolean {
  return !BEYOND_ONE_BYTE.test(text);
}

export function findEncoding(name: Str): EncodingName | undefined {
  const text = textOf(name);
  return ENCODINGS.find((encoding) => encoding === text) ?? ALIASES.get(text);
}

/** As `findEncoding`, but an unknown name is an error and the null string stands for ASCII. */
export function requireEncoding(name: Str): EncodingName {
  const encoding = name === null ? 'ascii' : findEncoding(name);
  if (encoding !== undefined) return encoding;
  throw new ParrotError(ExceptionType.InvalidEncoding, `invalid encoding '${textOf(name)}'`);
}

/** The bytes of a string in its own encoding. The wide encodings are little-endian. */
export function encodeString(value: Str): Uint8Array {
  const text = textOf(value);
  switch (encodingOf(value)) {
    case 'utf8':
      return Buffer.from(text, 'utf8');
    case 'utf16':
    case 'ucs2':
      return Buffer.from(text, 'utf16le');
    case 'ucs4':
      return encodeUcs4(text);
    default:
      return Buffer.from(text, 'latin1');
  }
}

export function byteLengthOf(value: Str): number {
  if (typeof value === 'string') return value.length;
  if (value === null) return 0;
  switch (value.encoding) {
    case 'utf8':
      return value.utf8Size;
    case 'utf16':
    case 'ucs2':
      return 2 * value.text.length;
    case 'ucs4':
      return 4 * value.length;
    default:
      return value.length;
  }
}

function decodeAscii(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  throw new ParrotError(ExceptionType.InvalidStringRepresentation, 'Invalid character in ASCII string');
}

/** Throws unless the bytes are whole, valid characters of the encoding. */
export function decodeBytes(bytes: Uint8Array, encoding: EncodingName): NonNullStr {
  const buffer = bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  switch (encoding) {
    case 'ascii':
      return decodeAscii(buffer);
    case 'utf8':
      return makeString(decodeUtf8(buffer), encoding);
    case 'utf16':
      return makeString(decodeUtf16(buffer), encoding);
    case 'ucs2':
      return makeString(decodeUcs2(buffer), encoding);
    case 'ucs4':
      return makeString(decodeUcs4(buffer), encoding);
    default:
      return new EncodedString(buffer.toString('latin1'), encoding, bytes.length);
  }
}

/** How many bytes the character at an offset takes, by the look of its start. */
function characterSize(bytes: Uint8Array, offset: number, encoding: EncodingName): number {
  switch (encoding) {
    case 'utf8':
      return Math.max(utf8SequenceLength(bytes[offset]), 1);
    case 'utf16':
      return (bytes[offset + 1] & 0xfc) === 0xd8 ? 4 : 2;
    case 'ucs2':
      return 2;
    case 'ucs4':
      return 4;
    default:
      return 1;
  }
}

/** The first `limit` characters, or as many as are whole. */
export function decodePrefix(bytes: Uint8Array, encoding: EncodingName, limit: number): NonNullStr {
  let end = 0;
  for (let count = 0; count < limit && end < bytes.length; count++) {
    const next = end + characterSize(bytes, end, encoding);
    if (next > bytes.length) break;
    end = next;
  }
  return decodeBytes(bytes.subarray(0, end), encoding);
}

/** The same characters in another encoding. UTF-16 that needs no surrogate pair comes out as UCS-2. */
export function transcode(value: Str, encoding: EncodingName): Str {
  if (value === null || encodingOf(value) === encoding) return value;
  const text = textOf(value);
  if (isSingleByte(encoding) && !(encoding === 'ascii' ? fitsAscii(text) : fitsOneByte(text))) {
    throw new ParrotError(ExceptionType.LossyConversion, 'Lossy conversion to single byte encoding');
  }
  if (encoding === 'ascii') return text;
  const needsPairs = text.length !== value.length;
  if (encoding === 'ucs2' && needsPairs) {
    throw new ParrotError(ExceptionType.InvalidEncoding, 'Lossy conversion to UCS-2');
  }
  return new EncodedString(text, encoding === 'utf16' && !needsPairs ? 'ucs2' : encoding, value.length);
}
