import { ImageError, WORD_SIZE } from '../unit/image/format';
import { halvesOf, wordAt } from '../unit/image/word-halves';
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
    const word = this.integerAt(index);
    return typeof word === 'number' ? word : Number(word);
  }

  integerAt(index: number): Int {
    if (index >= this.length) throw new ImageError('a segment ends too soon');
    return wordAt(this.halves, index);
  }
}

/** An item of a table, at an index that the file gives. */
export function itemOf<Item>(items: readonly Item[], index: number, noun: string): Item {
  if (index < 0 || index >= items.length)
    throw new ImageError(`there is no ${noun} with the number ${index}`);
  return items[index];
}
