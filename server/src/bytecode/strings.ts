import { Buffer, isAscii, isUtf8 } from '../source/platform/bytes';
import { ImageError, type StoredString } from '../unit/image/format';
import type { StringConstant } from '../unit/operand';

const MAX_CODE_POINT = 0x10ffff;
const MAX_ASCII = 0x7f;
/** Up to this length, decoding in a loop is faster than calling Node's decoder. */
const LONGEST_SHORT = 64;
const EMPTY: StringConstant = { kind: 'string', value: '', encoding: 'ascii' };

function malformed({ encoding }: StoredString): ImageError {
  return new ImageError(`a string is not valid ${encoding}`);
}

function decodeUcs4(stored: StoredString, bytes: Buffer): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const codePoint = bytes.readUInt32LE(offset);
    if (codePoint > MAX_CODE_POINT) throw malformed(stored);
    text += String.fromCodePoint(codePoint);
  }
  return text;
}

function isShortAscii(bytes: Uint8Array): boolean {
  if (bytes.length > LONGEST_SHORT) return false;
  for (let index = 0; index < bytes.length; index++) if (bytes[index] > MAX_ASCII) return false;
  return true;
}

function decode(stored: StoredString): string {
  const { encoding, bytes: view } = stored;
  if (encoding === 'ascii' && isShortAscii(view))
    return Reflect.apply(String.fromCharCode, undefined, view) as string;
  const bytes = Buffer.from(view.buffer, view.byteOffset, view.length);
  switch (encoding) {
    case 'ascii':
      if (!isAscii(bytes)) throw malformed(stored);
      return bytes.toString('latin1');
    case 'utf8':
      if (!isUtf8(bytes)) throw malformed(stored);
      return bytes.toString('utf8');
    case 'utf16':
    case 'ucs2':
      if (bytes.length % 2 !== 0) throw malformed(stored);
      return bytes.toString('utf16le');
    case 'ucs4':
      if (bytes.length % 4 !== 0) throw malformed(stored);
      return decodeUcs4(stored, bytes);
    default:
      return bytes.toString('latin1');
  }
}

/** The null string reads as empty. */
export function storedConstant(stored: StoredString | null): StringConstant {
  if (stored === null) return EMPTY;
  return (stored.constant ??= { kind: 'string', value: decode(stored), encoding: stored.encoding });
}

export function storedText(stored: StoredString | null): string {
  return storedConstant(stored).value;
}

/** Equal for strings of the same encoding and bytes. */
export function keyOfString(stored: StoredString | null): string {
  return stored === null ? '' : `${stored.encoding}:${Buffer.from(stored.bytes).toString('base64')}`;
}

function encodeUcs4(text: string): Buffer {
  const characters = [...text];
  const bytes = Buffer.alloc(characters.length * 4);
  characters.forEach((character, index) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, index * 4));
  return bytes;
}

export function storeConstant({ value, encoding }: StringConstant): StoredString {
  if (encoding === 'ucs4') return { encoding, bytes: encodeUcs4(value) };
  if (encoding === 'utf16' || encoding === 'ucs2') return { encoding, bytes: Buffer.from(value, 'utf16le') };
  return { encoding, bytes: Buffer.from(value, encoding === 'utf8' ? 'utf8' : 'latin1') };
}

export function storeText(text: string): StoredString {
  const bytes = Buffer.from(text, 'utf8');
  return { encoding: isAscii(bytes) ? 'ascii' : 'utf8', bytes };
}
