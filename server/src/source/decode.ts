import type { FileEncoding } from './origin';
import { Buffer, isUtf8 } from './platform/bytes';

export interface FileContent {
  readonly text: string;
  readonly encoding?: FileEncoding;
}

/** Undefined stands for no file. */
export function isSameContent(a: FileContent | undefined, b: FileContent | undefined): boolean {
  return a?.text === b?.text && a?.encoding === b?.encoding;
}

/** Goes by the byte order mark; without one, what is not valid UTF-8 is Latin-1. */
export function decodeSource(bytes: Buffer): FileContent {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    return { text: bytes.toString('utf8', 3), encoding: 'utf8-bom' };
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe) {
    return { text: bytes.toString('utf16le', 2), encoding: 'utf16le' };
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    const wholeUnits = Buffer.from(bytes.subarray(2, bytes.length - (bytes.length % 2)));
    return { text: wholeUnits.swap16().toString('utf16le'), encoding: 'utf16be' };
  }
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(encoding), encoding };
}

/** Bytecode, other binary formats and UTF-16 without a mark all have a zero byte this early. */
const HEAD_LENGTH = 16;

export function isBinary(text: string): boolean {
  return text.slice(0, HEAD_LENGTH).includes('\0');
}

/** As on classic Mac OS. A tool may have added a line feed at the very end. */
export function hasBareReturns(text: string): boolean {
  const lineFeed = text.indexOf('\n');
  return (lineFeed === -1 || lineFeed === text.length - 1) && /\r[^\r\n]/.test(text);
}
