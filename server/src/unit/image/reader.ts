import type { EncodingName, Int, StringConstant } from '../operand';
import {
  BYTECODE_VERSION,
  HEADER_SIZE,
  ImageError,
  MAGIC,
  paddedSize,
  STORED_ENCODINGS,
  type StoredString,
  WORD_SIZE,
} from './format';
import { halvesOf, wordAt } from './word-halves';

/** A lazy view of a stored string: most are never read, and allocating a typed array for each is slow. */
class StringInImage implements StoredString {
  constant: StringConstant | undefined = undefined;

  constructor(
    readonly encoding: EncodingName,
    private readonly image: Uint8Array,
    private readonly start: number,
    private readonly end: number,
  ) {}

  get bytes(): Uint8Array {
    return this.image.subarray(this.start, this.end);
  }
}

/** Reads the words, floats and strings of 64-bit, little-endian data. It never reads past the end. */
export class ImageReader {
  /** Created when the first float is read, as most images have none. */
  private floats: DataView | undefined = undefined;

  constructor(
    private readonly bytes: Uint8Array,
    /** The read position in bytes. It is always word-aligned. */
    public offset = 0,
    private readonly end = bytes.length,
    private readonly halves = halvesOf(bytes),
  ) {}

  /** Returns a reader for the next `size` bytes, and skips them in this one. */
  part(size: number): ImageReader {
    const start = this.advance(paddedSize(size));
    return new ImageReader(this.bytes, start, start + size, this.halves);
  }

  /** An error that says where the reader is. */
  corrupt(cause: string): ImageError {
    return new ImageError(`${cause} (at byte ${this.offset} of ${this.end})`);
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
    return wordAt(this.halves, this.advance(WORD_SIZE) / WORD_SIZE);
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
    if (count * itemSize > this.end - this.offset) {
      throw this.corrupt(`the data ends before the ${count} items that it announces`);
    }
    return count;
  }

  float(): number {
    this.floats ??= new DataView(this.bytes.buffer, this.bytes.byteOffset);
    return this.floats.getFloat64(this.advance(WORD_SIZE), true);
  }

  /** The bytes are a view of the data, not a copy. */
  string(): StoredString | null {
    const flags = this.integer();
    if (flags === -1) return null;
    const encoding = typeof flags === 'number' ? STORED_ENCODINGS.at((flags >> 8) & 0xff) : undefined;
    if (encoding === undefined) throw this.corrupt('a string has an unknown encoding');
    const size = this.count(1);
    const start = this.advance(paddedSize(size));
    return new StringInImage(encoding, this.bytes, start, start + size);
  }

  private take(size: number): Uint8Array {
    const start = this.advance(size);
    return this.bytes.subarray(start, start + size);
  }

  private advance(size: number): number {
    const start = this.offset;
    if (start + size > this.end) throw this.corrupt('the data ends too soon');
    this.offset += size;
    return start;
  }
}
