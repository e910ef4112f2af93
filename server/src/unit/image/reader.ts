import type { Int } from '../operand';
import {
  BYTECODE_VERSION,
  HEADER_SIZE,
  ImageError,
  MAGIC,
  STORED_ENCODINGS,
  type StoredString,
  WORD_SIZE,
} from './format';

/** Exact for a safe integer. */
export function wordAt(view: DataView, offset: number): number {
  const low = view.getInt32(offset, true);
  const high = view.getInt32(offset + 4, true);
  // V8 keeps the result of float arithmetic boxed, and then every field and array that it reaches.
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

/** Reads the words, floats and strings of 64-bit, little-endian data. It never reads past the end. */
export class ImageReader {
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    public offset = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** An error that says where the reader is. */
  corrupt(cause: string): ImageError {
    return new ImageError(`${cause} (at byte ${this.offset} of ${this.bytes.length})`);
  }

  /** Checks that the data is of a kind that this reader understands. */
  header(): void {
    const header = this.take(HEADER_SIZE);
    if (MAGIC.some((byte, index) => header[index] !== byte)) {
      throw new ImageError('it does not start with the signature of Parrot data');
    }
    const [wordSize, byteOrder, floatType, , , , major, minor] = header.subarray(MAGIC.length);
    if (wordSize !== WORD_SIZE) throw new ImageError(`its words have ${wordSize} bytes, not ${WORD_SIZE}`);
    if (byteOrder !== 0) throw new ImageError('it is not little-endian');
    if (floatType !== 0) throw new ImageError('its floats are not 8-byte IEEE 754');
    if (major !== BYTECODE_VERSION.major) {
      throw new ImageError(`its format is ${major}.${minor}, not ${BYTECODE_VERSION.major}`);
    }
  }

  integer(): Int {
    const start = this.advance(WORD_SIZE);
    const value = wordAt(this.view, start);
    return Number.isSafeInteger(value) ? value : this.view.getBigInt64(start, true);
  }

  /** An integer that is not negative. */
  natural(): number {
    const value = this.integer();
    if (typeof value !== 'number' || value < 0) throw this.corrupt(`${value} is out of range`);
    return value;
  }

  /** The number of the items that follow, which must have room for at least `itemSize` bytes each. */
  count(itemSize = WORD_SIZE): number {
    const count = this.natural();
    if (count * itemSize > this.bytes.length - this.offset) {
      throw this.corrupt(`the data ends before the ${count} items that it announces`);
    }
    return count;
  }

  float(): number {
    return this.view.getFloat64(this.advance(WORD_SIZE), true);
  }

  /** The bytes are a view of the data, not a copy. */
  string(): StoredString | null {
    const flags = this.integer();
    if (flags === -1) return null;
    const encoding = typeof flags === 'number' ? STORED_ENCODINGS.at((flags >> 8) & 0xff) : undefined;
    if (encoding === undefined) throw this.corrupt('a string has an unknown encoding');
    const size = this.count(1);
    const start = this.advance(Math.ceil(size / WORD_SIZE) * WORD_SIZE);
    return { encoding, bytes: this.bytes.subarray(start, start + size), constant: undefined };
  }

  private take(size: number): Uint8Array {
    const start = this.advance(size);
    return this.bytes.subarray(start, start + size);
  }

  private advance(size: number): number {
    const start = this.offset;
    if (start + size > this.bytes.length) throw this.corrupt('the data ends too soon');
    this.offset += size;
    return start;
  }
}
