import { perInterpreter, vm } from '../../current';
import type { Template } from './templates';

/** The packed code of one interpreter: an array of words, and a table of all that is no integer. */
export class PackedStore {
  readonly words: Int32Array;
  /** It starts with the two commonest constants. */
  readonly table: unknown[] = [null, 0];
  /** By their numbers. */
  readonly templates: Template[] = [];
  private wordCount = 0;

  constructor(capacity: number) {
    // A page that is never written takes no memory. No thread shares the buffer, but V8 would count all of a plain
    // one as in use, and collect garbage early.
    this.words = new Int32Array(new SharedArrayBuffer(capacity * Int32Array.BYTES_PER_ELEMENT));
  }

  /** Allocates words, which start as zero. Gives the address of the first, or nothing if the store is full. */
  reserve(count: number): number | undefined {
    if (this.wordCount + count > this.words.length) return undefined;
    this.wordCount += count;
    return this.wordCount - count;
  }

  /** Gives its place in the table. Entries that are added in a row get places in a row. */
  addEntry(entry: unknown): number {
    return this.table.push(entry) - 1;
  }

  /** As `addEntry`, for a value that is never changed. */
  placeOf(value: unknown): number {
    if (value === null) return 0;
    return Object.is(value, 0) ? 1 : this.addEntry(value);
  }
}

export const packedStore = perInterpreter(() => new PackedStore(vm.compilePolicy.packedWords));
