import type { Pmc } from '../pmc';
import { ArrayPmc } from './array';
import { type ElementKind, MAX_TYPED_SIZE } from './sequence';

const WORD_BITS = 32;

const BITS: ElementKind<number> = {
  type: 'I',
  blank: 0,
  maxSize: MAX_TYPED_SIZE,
  allocate: (capacity) => new Int32Array(Math.ceil(capacity / WORD_BITS)),
};

const NO_BITS = BITS.allocate(0);

/** An array of 0s and 1s. Its slots are words, and `start` and `size` count bits, so `moveRange` is not for it. */
export abstract class BitSequence extends ArrayPmc<number> {
  constructor() {
    super(NO_BITS);
  }

  get kind(): ElementKind<number> {
    return BITS;
  }

  override clone(): Pmc {
    const copy = this.type.create() as BitSequence;
    copy.slots = this.slots.slice(0, this.slots.length);
    copy.start = this.start;
    copy.size = this.size;
    return copy;
  }

  override elementAt(index: number): number {
    const place = (this.start + index) | 0;
    return (this.slots[place >> 5] >> place) & 1;
  }

  protected override putAt(index: number, bit: number): void {
    const place = (this.start + index) | 0;
    if (bit === 0) this.slots[place >> 5] &= ~(1 << place);
    else this.slots[place >> 5] |= 1 << place;
  }

  /** Sets the elements from `from` up to `end`. */
  protected fillRange(from: number, end: number, bit: number): void {
    let index = from;
    for (; index < end && (this.start + index) % WORD_BITS !== 0; index++) this.putAt(index, bit);
    const firstWord = (this.start + index) >> 5;
    const words = (end - index) >> 5;
    (this.slots as Int32Array).fill(-bit, firstWord, firstWord + words);
    for (index += words * WORD_BITS; index < end; index++) this.putAt(index, bit);
  }

  protected override resize(size: number): void {
    if (this.start + size > this.slots.length * WORD_BITS) this.moveWords(size, 0);
    if (size < this.size) this.fillRange(size, this.size, 0);
    this.size = size;
  }

  protected override extend(): number {
    this.resize(this.size + 1);
    return this.size - 1;
  }

  protected override addFirst(bit: number): void {
    if (this.start === 0) this.moveWords(this.size + 1, 1 + (this.size >> 6));
    this.start--;
    this.size++;
    this.putAt(0, bit);
  }

  protected override vacate(place: number): number {
    const bit = this.elementAt(place - this.start);
    this.putAt(place - this.start, 0);
    return bit;
  }

  /** Reallocates for `needed` elements, leaving `freeWords` unused words in front. */
  private moveWords(needed: number, freeWords: number): void {
    const start = freeWords * WORD_BITS + (this.start % WORD_BITS);
    const words = BITS.allocate(start + this.capacityFor(needed)) as Int32Array;
    const end = Math.ceil((this.start + this.size) / WORD_BITS);
    words.set((this.slots as Int32Array).subarray(this.start >> 5, end), freeWords);
    this.slots = words;
    this.start = start;
  }
}
