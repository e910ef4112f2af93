import type { EncodingName, Int, StringConstant } from '../operand';
import { floatAt, floatSize } from './floats';
import { ImageError, paddedSize, STORED_ENCODINGS, type StoredString, WORD_SIZE } from './format';
import { type DataFormat, type Header, headerSize, OUR_HEADER, readHeader } from './header';
import { convertedHalves, halvesOf, wordAt } from './word-halves';
import { Words } from './words';

/** In bytes, for the encodings whose units have a byte order. */
const UNIT_SIZES: Partial<Record<EncodingName, number>> = { utf16: 2, ucs2: 2, ucs4: 4 };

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

function inLittleEndian(string: StoredString): StoredString {
  const unitSize = UNIT_SIZES[string.encoding];
  if (unitSize === undefined) return string;
  const bytes = Uint8Array.from(string.bytes);
  for (let start = 0; start < bytes.length; start += unitSize)
    bytes.subarray(start, start + unitSize).reverse();
  return { encoding: string.encoding, bytes };
}

/** Reads words, floats and strings, in our data format until a header says otherwise. It never reads past the end. */
export class ImageReader {
  /** Created when the first float is read, as most images have none. */
  private floats: DataView | undefined = undefined;

  constructor(
    private readonly bytes: Uint8Array,
    /** The read position in bytes. It is always word-aligned. */
    public offset = 0,
    readonly end = bytes.length,
    /** All the words of `bytes`, each as 64 bits. */
    private halves = halvesOf(bytes),
    private format: DataFormat = OUR_HEADER,
  ) {}

  /** Returns a reader for another range of the same data. */
  between(start: number, end: number): ImageReader {
    return new ImageReader(this.bytes, start, end, this.halves, this.format);
  }

  /** Returns a reader for the next `size` bytes, and skips them in this one. */
  part(size: number): ImageReader {
    const start = this.advancePadded(size);
    return this.between(start, start + size);
  }

  /** An error that says where the reader is. */
  corrupt(cause: string): ImageError {
    return new ImageError(`${cause} (at byte ${this.offset} of ${this.end})`);
  }

  /** Reads the header at the start of the data, and adopts its data format. */
  header(): Header {
    const header = readHeader(this.bytes);
    this.advance(headerSize(header));
    this.format = header;
    if (header.isBigEndian || header.wordSize !== WORD_SIZE)
      this.halves = convertedHalves(this.bytes, header);
    return header;
  }

  integer(): Int {
    const { wordSize } = this.format;
    return wordAt(this.halves, this.advance(wordSize) / wordSize);
  }

  words(count: number): Words {
    const { wordSize } = this.format;
    const first = this.advance(count * wordSize) / wordSize;
    return new Words(this.halves.subarray(2 * first, 2 * (first + count)));
  }

  /** An integer that is not negative. */
  natural(): number {
    const value = this.integer();
    if (typeof value !== 'number' || value < 0) throw this.corrupt(`${value} is out of range`);
    return value;
  }

  /** The number of the items that follow, which must have room for at least `itemSize` bytes each. */
  count(itemSize = this.format.wordSize): number {
    const count = this.natural();
    if (count * itemSize > this.end - this.offset) {
      throw this.corrupt(`the data ends before the ${count} items that it announces`);
    }
    return count;
  }

  float(): number {
    this.floats ??= new DataView(this.bytes.buffer, this.bytes.byteOffset);
    return floatAt(this.floats, this.advance(floatSize(this.format)), this.format);
  }

  /** The bytes are a view of the data, unless their order had to change. */
  string(): StoredString | null {
    const flags = this.integer();
    if (flags === -1) return null;
    const encoding = typeof flags === 'number' ? STORED_ENCODINGS.at((flags >> 8) & 0xff) : undefined;
    if (encoding === undefined) throw this.corrupt('a string has an unknown encoding');
    const size = this.count(1);
    const start = this.advancePadded(size);
    const string = new StringInImage(encoding, this.bytes, start, start + size);
    return this.format.isBigEndian ? inLittleEndian(string) : string;
  }

  /** A C string, without the zero that ends it. */
  terminatedBytes(): Uint8Array {
    const size = this.bytes.subarray(this.offset, this.end).indexOf(0);
    if (size < 0) throw this.corrupt('a name has no end');
    const start = this.advancePadded(size + 1);
    return this.bytes.subarray(start, start + size);
  }

  private advancePadded(size: number): number {
    return this.advance(paddedSize(size, this.format.wordSize));
  }

  private advance(size: number): number {
    const start = this.offset;
    if (start + size > this.end) throw this.corrupt('the data ends too soon');
    this.offset += size;
    return start;
  }
}
