import { Buffer, MAX_STRING_LENGTH } from '../host/platform';
import { ExceptionType, ParrotError } from '../errors';
import { decodeBytes } from '../strings/encodings';
import type { EncodingName, Str } from '../values/string';

export const NO_BYTES = Buffer.alloc(0);
const SHORT_READ = 256;

/** A buffer for this many bytes, with room to grow. It never holds more than a string can. */
export function bufferFor(size: number): Buffer {
  if (size > MAX_STRING_LENGTH) {
    throw new ParrotError(ExceptionType.AllocationError, 'Failed allocation: the value is too large');
  }
  return Buffer.allocUnsafe(Math.min(2 * size, MAX_STRING_LENGTH));
}

/** The bytes of the smallest piece of a character. */
function unitSize(encoding: EncodingName): number {
  if (encoding === 'ucs4') return 4;
  return encoding === 'utf16' || encoding === 'ucs2' ? 2 : 1;
}

function utf8Size(leadByte: number): number {
  if (leadByte < 0xc0) return 1;
  if (leadByte < 0xe0) return 2;
  return leadByte < 0xf0 ? 3 : 4;
}

/** What a handle reads and writes. This class finds characters and lines in the bytes that a subclass fetches. */
export abstract class Stream {
  /** Holds, from `start` up to `end`, what has been fetched and not yet read. */
  protected input: Buffer = NO_BYTES;
  protected start = 0;
  protected end = 0;
  /** Whether a read has hit the end of the input. */
  protected sawEnd = false;

  /** Adds to the unread bytes, which it may move. False if there are no more. */
  protected abstract fetch(): boolean;

  abstract writeBytes(bytes: Uint8Array): void;

  /** Writes one byte for each character. */
  abstract writeByteText(text: string): void;

  /** `whence` is 0 for the start, 1 for the present position and 2 for the end. Gives -1 on failure. */
  abstract seek(offset: number, whence: number): number;

  abstract tell(): number;

  get isAtEnd(): boolean {
    return this.sawEnd && this.unread === 0;
  }

  protected get unread(): number {
    return this.end - this.start;
  }

  peekByte(): number | undefined {
    return this.has(1) ? this.input[this.start] : undefined;
  }

  /** The unread bytes: at least `count`, unless the input ends first. Valid until the stream is next used. */
  peekBytes(count: number): Uint8Array {
    this.has(count);
    return this.input.subarray(this.start, this.end);
  }

  /** The count of bytes that can be read after waiting at most once. */
  available(): number {
    return this.has(1) ? this.unread : 0;
  }

  /** The result is valid until the stream is next used. */
  readBytes(count: number): Uint8Array {
    return this.take(this.limitedTo(count));
  }

  readCharacters(count: number, encoding: EncodingName): Str {
    const isVariable = encoding === 'utf8' || encoding === 'utf16';
    const size = isVariable ? this.sizeOfCharacters(count, encoding) : count * unitSize(encoding);
    return this.takeText(this.limitedTo(size), encoding);
  }

  /** As `readCharacters`, but it waits only for the first, and for the rest of one that has begun. */
  readAvailableCharacters(count: number, encoding: EncodingName): Str {
    const available = this.available();
    const unit = unitSize(encoding);
    const isVariable = encoding === 'utf8' || encoding === 'utf16';
    const size = isVariable
      ? this.sizeOfCharacters(count, encoding, available)
      : unit * Math.min(count, Math.ceil(available / unit));
    return this.takeText(this.limitedTo(size), encoding);
  }

  /** Up to and with the separator, which is given in the same encoding. */
  readLine(separator: Uint8Array, encoding: EncodingName): Str {
    return this.takeText(this.sizeOfLine(separator, unitSize(encoding)), encoding);
  }

  /** As on Parrot, this does not count as a read that found the end. */
  readRest(encoding: EncodingName): Str {
    const size = this.limitedTo(Infinity);
    return decodeBytes(size === 0 ? NO_BYTES : this.take(size), encoding);
  }

  private has(count: number): boolean {
    while (this.unread < count) {
      if (!this.fetch()) return false;
    }
    return true;
  }

  private limitedTo(count: number): number {
    return this.has(count) ? count : this.unread;
  }

  private take(size: number): Uint8Array {
    if (size === 0) this.sawEnd = true;
    this.start += size;
    return new Uint8Array(this.input.buffer, this.input.byteOffset + this.start - size, size);
  }

  private takeText(size: number, encoding: EncodingName): Str {
    // Short ASCII text is the usual case, and making a view of its bytes would cost more than reading it.
    if (encoding === 'ascii' && size > 0 && size <= SHORT_READ && this.isAscii(size)) {
      this.start += size;
      return this.input.toString('latin1', this.start - size, this.start);
    }
    return decodeBytes(this.take(size), encoding);
  }

  private isAscii(size: number): boolean {
    let bits = 0;
    for (let index = this.start; index < this.start + size; index++) bits |= this.input[index];
    return bits < 0x80;
  }

  private sizeOfCharacters(count: number, encoding: 'utf8' | 'utf16', stopAt = Infinity): number {
    const unit = unitSize(encoding);
    let size = 0;
    for (let found = 0; found < count && size < stopAt && this.has(size + unit); found++) {
      const topByte = this.input[this.start + size + unit - 1];
      if (encoding === 'utf8') size += utf8Size(topByte);
      else size += (topByte & 0xfc) === 0xd8 ? 4 : 2;
    }
    return size;
  }

  private sizeOfLine(separator: Uint8Array, unit: number): number {
    for (let size = separator.length; this.has(size); size += unit) {
      const from = this.start + size - separator.length;
      let matched = 0;
      while (matched < separator.length && this.input[from + matched] === separator[matched]) matched++;
      if (matched === separator.length) return size;
    }
    return this.unread;
  }
}
