import { isAscii, isUtf8 } from '../host/platform';
import { decodeBytes, encodeString } from '../strings/encodings';
import type { EncodingName, Str } from '../values/string';
import { Block, Pointer } from './memory';

/** A copy of the string's bytes, with a zero after them. The null string is the null pointer. */
export function newCString(value: Str): Pointer {
  if (value === null) return Pointer.NULL;
  const bytes = encodeString(value);
  const block = Block.ofSize(bytes.length + 1);
  block.write(0, bytes);
  return new Pointer(block);
}

/** C does not say what its bytes mean. Those that are not UTF-8 stay as they are. */
export function stringFromC(bytes: Uint8Array): Str {
  if (isAscii(bytes)) return decodeBytes(bytes, 'ascii');
  return decodeBytes(bytes, isUtf8(bytes) ? 'utf8' : 'binary');
}

export function readCString(pointer: Pointer, encoding?: EncodingName): Str {
  if (pointer.isNull) return null;
  return encoding === undefined ? stringFromC(pointer.readText()) : decodeBytes(pointer.readText(), encoding);
}
