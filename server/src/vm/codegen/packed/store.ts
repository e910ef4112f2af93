import { perInterpreter, vm } from '../../current';
import { WORDS_PER_INSTRUCTION } from './instruction';
import type { Template } from './templates';

/** The packed code of one interpreter: an array of 32-bit words, and a table for values that are not words. */
export class PackedStore {
  readonly words: Int32Array;
  /** Constants, inline caches and signatures. An index here is called a place; null and 0 have fixed places. */
  readonly table: unknown[] = [null, 0];
  /** Indexed by field `d` of a `Kind.General` instruction. */
  readonly templates: Template[] = [];
  private wordCount = 0;

  constructor(capacity: number) {
    // Not shared memory, which V8 does not count: a process that runs many programs would pile up their stores.
    this.words = new Int32Array(capacity);
  }

  /** Allocates `count` zeroed words. Returns the address of the first, or undefined if the store is full. */
  reserve(count: number): number | undefined {
    if (this.wordCount + count > this.words.length) return undefined;
    this.wordCount += count;
    return this.wordCount - count;
  }

  /** Appends an entry to the table and returns its place. Consecutive calls return consecutive places. */
  addEntry(entry: unknown): number {
    return this.table.push(entry) - 1;
  }

  /** Like `addEntry`, for an immutable value: null and 0 share their fixed places. */
  placeOf(value: unknown): number {
    if (value === null) return 0;
    return Object.is(value, 0) ? 1 : this.addEntry(value);
  }
}

/** In instructions. A larger program gets room of its own, since a sub of its size may be more than V8 can compile. */
const HUGE_PROGRAM = 250_000;

export const packedStore = perInterpreter(() => {
  const loaded = vm.addresses.size;
  const ownRoom = loaded > HUGE_PROGRAM ? loaded * WORDS_PER_INSTRUCTION : 0;
  return new PackedStore(vm.compilePolicy.packedWords + ownRoom);
});
