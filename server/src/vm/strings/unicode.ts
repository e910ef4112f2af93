// The byte forms of Unicode text. Parrot refuses non-characters as well as what is malformed.
import { Buffer, isUtf8 } from '../host/platform';
import { ExceptionType, ParrotError } from '../errors';

const MAX_CODE_POINT = 0x10ffff;
const SURROGATE = /[\ud800-\udfff]/;

// The first pattern with a Unicode property takes V8 a millisecond to make, so none is made at start-up.
function hasNonCharacter(text: string): boolean {
  return /\p{Noncharacter_Code_Point}/u.test(text);
}

function hasLoneSurrogate(text: string): boolean {
  return /\p{Surrogate}/u.test(text);
}

export function isValidCodePoint(codePoint: number): boolean {
  if (codePoint < 0xd800) return codePoint >= 0;
  if (codePoint <= 0xdfff || codePoint > MAX_CODE_POINT) return false;
  return (codePoint < 0xfdd0 || codePoint > 0xfdef) && (codePoint & 0xfffe) !== 0xfffe;
}

function invalidCharacter(message: string): ParrotError {
  return new ParrotError(ExceptionType.InvalidCharacter, message);
}

function malformedUtf8(message: string): ParrotError {
  return new ParrotError(ExceptionType.MalformedUtf8, message);
}

/** 0 for a byte that cannot start a character. */
export function utf8SequenceLength(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** Names the first fault of bytes that are known to have one. */
function utf8Fault(bytes: Buffer): ParrotError {
  for (let offset = 0; offset < bytes.length;) {
    const lead = bytes[offset];
    const length = utf8SequenceLength(lead);
    if (length === 0) return malformedUtf8('Malformed UTF-8 string');
    if (offset + length > bytes.length) return malformedUtf8('Unaligned end in UTF-8 string');
    const sequence = bytes.subarray(offset, offset + length);
    if ((lead === 0xe0 && sequence[1] < 0xa0) || (lead === 0xf0 && sequence[1] < 0x90)) {
      return malformedUtf8('Overlong form in UTF-8 string');
    }
    if (sequence.subarray(1).some((byte) => (byte & 0xc0) !== 0x80)) {
      return malformedUtf8('Malformed UTF-8 string');
    }
    if (length > 2 && (!isUtf8(sequence) || hasNonCharacter(sequence.toString()))) break;
    offset += length;
  }
  return invalidCharacter('Invalid character in UTF-8 string');
}

export function decodeUtf8(bytes: Buffer): string {
  const text = bytes.toString('utf8');
  if (!isUtf8(bytes) || (text.length < bytes.length && hasNonCharacter(text))) throw utf8Fault(bytes);
  return text;
}

export function decodeUtf16(bytes: Buffer): string {
  const text = bytes.toString('utf16le');
  const whole = text.replace(/[\ud800-\udbff]$/, '');
  if (hasLoneSurrogate(whole)) throw new ParrotError(ExceptionType.MalformedUtf16, 'Malformed UTF-16 string');
  if (hasNonCharacter(whole)) throw invalidCharacter('Non-character in UTF-16 string');
  if (2 * whole.length !== bytes.length) {
    throw new ParrotError(ExceptionType.MalformedUtf16, 'Unaligned end in UTF-16 string');
  }
  return text;
}

export function decodeUcs2(bytes: Buffer): string {
  if (bytes.length % 2 !== 0) throw invalidCharacter('Unaligned end in UCS-2 string');
  const text = bytes.toString('utf16le');
  if (SURROGATE.test(text) || hasNonCharacter(text))
    throw invalidCharacter('Invalid character in UCS-2 string');
  return text;
}

export function decodeUcs4(bytes: Buffer): string {
  if (bytes.length % 4 !== 0) throw invalidCharacter('Unaligned end in UCS-4 string');
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const codePoint = bytes.readUInt32LE(offset);
    if (!isValidCodePoint(codePoint)) throw invalidCharacter('Invalid character in UCS-4 string');
    text += String.fromCodePoint(codePoint);
  }
  return text;
}

export function encodeUcs4(text: string): Uint8Array {
  const bytes = Buffer.alloc(4 * text.length);
  let offset = 0;
  for (const character of text) offset = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, offset);
  return bytes.subarray(0, offset);
}
