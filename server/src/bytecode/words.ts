import { ImageError, WORD_SIZE } from '../unit/image/format';
import { halvesOf, wideWord } from '../unit/image/word-halves';
import type { Int } from '../unit/operand';

/** The data of a segment, read in place. */
export class Words {
  readonly length: number;
  readonly halves: Int32Array;

  constructor(bytes: Uint8Array) {
    this.halves = halvesOf(bytes);
    this.length = bytes.length / WORD_SIZE;
  }

  /** Exact for a safe integer, and so good for any index. */
  at(index: number): number {
    if (index >= this.length) throw new ImageError('a segment ends too soon');
    const low = this.halves[2 * index];
    const high = this.halves[2 * index + 1];
    return high === low >> 31 ? low : Number(wideWord(low, high));
  }

  integerAt(index: number): Int {
    const value = this.at(index);
    return Number.isSafeInteger(value) ? value : wideWord(this.halves[2 * index], this.halves[2 * index + 1]);
  }
}

/** An item of a table, at an index that the file gives. */
export function itemOf<Item>(items: readonly Item[], index: number, noun: string): Item {
  if (index < 0 || index >= items.length)
    throw new ImageError(`there is no ${noun} with the number ${index}`);
  return items[index];
}
