import { Buffer } from '../../source/platform/bytes';
import type { Int } from '../operand';
import { paddedSize, STORED_ENCODINGS, type StoredString, WORD_SIZE } from './format';
import { headerBytes, OUR_HEADER, type Provenance } from './header';

const INITIAL_CAPACITY = 256;

/** Writes what `ImageReader` reads. */
export class ImageWriter {
  private buffer = Buffer.alloc(INITIAL_CAPACITY);
  private size = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  header(provenance: Provenance = OUR_HEADER): void {
    this.padded(headerBytes(provenance));
  }

  integer(value: Int): void {
    const start = this.reserve(WORD_SIZE);
    if (typeof value === 'number' && (value | 0) === value) {
      // Writing a `bigint` takes many times as long.
      this.buffer.writeInt32LE(value, start);
      this.buffer.writeInt32LE(value >> 31, start + WORD_SIZE / 2);
    } else {
      this.buffer.writeBigInt64LE(BigInt(value), start);
    }
  }

  float(value: number): void {
    const start = this.reserve(WORD_SIZE);
    this.buffer.writeDoubleLE(value, start);
  }

  string(value: StoredString | null): void {
    if (value === null) {
      this.integer(-1);
      return;
    }
    this.integer(STORED_ENCODINGS.indexOf(value.encoding) << 8);
    this.integer(value.bytes.length);
    this.padded(value.bytes);
  }

  /** Adds zeros up to a whole word. */
  padded(bytes: Uint8Array): void {
    const start = this.reserve(paddedSize(bytes.length));
    this.buffer.set(bytes, start);
  }

  /** Appends zero bytes and returns their offset. It may reallocate the buffer. */
  private reserve(size: number): number {
    const start = this.size;
    this.size += size;
    if (this.size > this.buffer.length) {
      this.buffer = Buffer.concat([this.buffer], Math.max(this.size, this.buffer.length * 2));
    }
    return start;
  }
}
