import type { Int } from '../operand';
import { ImageError } from './format';
import { setWord, wordAt } from './word-halves';

/** The data of a segment: 64-bit words, which are read in place. */
export class Words {
  readonly length: number;

  constructor(readonly halves: Int32Array) {
    this.length = halves.length / 2;
  }

  static of(values: readonly Int[]): Words {
    const halves = new Int32Array(2 * values.length);
    values.forEach((value, index) => setWord(halves, index, value));
    return new Words(halves);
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
