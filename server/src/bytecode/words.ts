import { ImageError, WORD_SIZE } from '../unit/image/format';
import { wordAt } from '../unit/image/reader';
import type { Int } from '../unit/operand';

/** The data of a segment, read in place. */
export class Words {
  readonly length: number;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = bytes.length / WORD_SIZE;
  }

  /** Exact for a safe integer, and so good for any index. */
  at(index: number): number {
    if (index >= this.length) throw new ImageError('a segment ends too soon');
    return wordAt(this.view, index * WORD_SIZE);
  }

  integerAt(index: number): Int {
    const value = this.at(index);
    return Number.isSafeInteger(value) ? value : this.view.getBigInt64(index * WORD_SIZE, true);
  }
}

/** An item of a table, at an index that the file gives. */
export function itemOf<Item>(items: readonly Item[], index: number, noun: string): Item {
  if (index < 0 || index >= items.length)
    throw new ImageError(`there is no ${noun} with the number ${index}`);
  return items[index];
}
