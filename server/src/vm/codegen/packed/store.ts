// All packed code lies in one array of words, and what is no integer in one table. Neither is ever replaced, so V8
// builds their addresses into the code that reads them. They serve the latest interpreter, the only one that can run.

/** A page that is never written takes no memory. */
export const WORD_CAPACITY = 2 ** 21;

/** No thread shares it, but V8 would count all of a plain one as in use, and start a full collection early in each run. */
const buffer = new SharedArrayBuffer((WORD_CAPACITY + 3) * Int32Array.BYTES_PER_ELEMENT);

function wordsFrom(offset: number): Int32Array {
  return new Int32Array(buffer, offset * Int32Array.BYTES_PER_ELEMENT, WORD_CAPACITY);
}

export const words = wordsFrom(0);

/** The three words after an address. The views are of one length, so V8 checks an address once for all. */
export const fieldA = wordsFrom(1);
export const fieldB = wordsFrom(2);
export const fieldC = wordsFrom(3);

/** It starts with the two commonest constants. */
export const table: unknown[] = [null, 0];
const FIRST_ENTRIES = table.length;

let wordCount = 0;
let wordLimit = WORD_CAPACITY;

/** Drops all code. `limit` is how many words may be used from now on. */
export function clearStore(limit: number): void {
  words.fill(0, 0, wordCount);
  table.length = FIRST_ENTRIES;
  wordCount = 0;
  wordLimit = Math.min(limit, WORD_CAPACITY);
}

export function hasPackedCode(): boolean {
  return wordCount > 0;
}

/** Gives the address of so many zeros, if there is room. */
export function reserve(count: number): number | undefined {
  if (wordCount + count > wordLimit) return undefined;
  wordCount += count;
  return wordCount - count;
}

/** Gives its place in the table. Entries that are added one after another lie so. */
export function addEntry(entry: unknown): number {
  return table.push(entry) - 1;
}

/** As `addEntry`, for a value that is never changed. */
export function placeOf(value: unknown): number {
  if (value === null) return 0;
  return Object.is(value, 0) ? 1 : addEntry(value);
}
