import { bufferFor, Stream } from './stream';
import { ioError } from './system-errors';

/** Parrot reads ahead by this much, and StringHandle's `tell` method shows it. */
const READ_AHEAD = 2048;
const LEAST_CAPACITY = 32;

/** The content of a StringHandle. Writing always appends; the position is that of reading. */
export class MemoryStream extends Stream {
  private size = 0;

  constructor(capacity = 0) {
    super();
    this.reserve(Math.max(capacity, LEAST_CAPACITY));
  }

  get capacity(): number {
    return this.input.length;
  }

  get fetchedPosition(): number {
    return this.end;
  }

  copy(): MemoryStream {
    const copy = new MemoryStream(this.size);
    copy.writeBytes(this.input.subarray(0, this.size));
    copy.moveTo(this.start);
    return copy;
  }

  writeBytes(bytes: Uint8Array): void {
    this.reserve(this.size + bytes.length);
    this.input.set(bytes, this.size);
    this.grewBy(bytes.length);
  }

  writeByteText(text: string): void {
    this.reserve(this.size + text.length);
    this.grewBy(this.input.write(text, this.size, 'latin1'));
  }

  /** From the end, a positive offset goes backwards, as on Parrot. */
  seek(offset: number, whence: number): number {
    const target = [offset, this.start + offset, this.size - offset][whence] as number | undefined;
    if (target === undefined) throw ioError(`Cannot seek with mode ${whence}`);
    if (target < 0 || target > Math.max(this.size, LEAST_CAPACITY - 1)) {
      throw ioError(`seek to ${target} out of bounds`);
    }
    this.moveTo(target);
    return target;
  }

  tell(): number {
    return this.start;
  }

  protected fetch(): boolean {
    if (this.end >= this.size) return false;
    this.end = Math.min(this.size, this.end + READ_AHEAD);
    return true;
  }

  private moveTo(position: number): void {
    this.start = this.end = position;
    this.sawEnd = false;
  }

  private grewBy(count: number): void {
    this.size += count;
    this.moveTo(this.start);
  }

  private reserve(size: number): void {
    if (size <= this.capacity) return;
    const larger = bufferFor(size);
    this.input.copy(larger, 0, 0, this.size);
    this.input = larger;
  }
}
