/** What the new frames of a routine run, as far as that matters to a call. */
export const enum Entry {
  /** Code that does not say when it is done with its frame, or keeps hold of it. */
  Ordinary,
  Packed,
  /** Compiled code that does say so, as packed code does. */
  Reusing,
}
