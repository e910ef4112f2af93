import type { Value } from '../../values/value';

const FIRST_CAPACITY = 1024;

/** The words and the table of all packed code in one interpreter. */
export class PackedStore {
  /** Replaced when it grows, which running any code can cause. */
  words = new Int32Array(0);
  /** It starts with the two commonest constants. */
  readonly table: unknown[] = [null, 0];
  private wordCount = 0;

  /** Gives the address of so many zeros. */
  reserve(count: number): number {
    const address = this.wordCount;
    this.wordCount += count;
    if (this.wordCount > this.words.length) {
      const words = new Int32Array(Math.max(this.wordCount * 4, FIRST_CAPACITY));
      words.set(this.words.subarray(0, address));
      this.words = words;
    }
    return address;
  }

  /** Gives the address of the first. */
  addWords(words: readonly number[]): number {
    const address = this.reserve(words.length);
    for (let index = 0; index < words.length; index++) this.words[address + index] = words[index];
    return address;
  }

  /** Gives the source for a value. */
  addConstant(value: Value): number {
    if (value === null) return ~0;
    return Object.is(value, 0) ? ~1 : ~(this.table.push(value) - 1);
  }

  /** Puts entries in the table, and gives the place of the first. */
  add(entries: readonly unknown[]): number {
    for (let index = 0; index < entries.length; index++) this.table.push(entries[index]);
    return this.table.length - entries.length;
  }
}

export function read(source: number, registers: Value[], table: unknown[]): Value {
  return source < 0 ? (table[~source] as Value) : registers[source];
}
