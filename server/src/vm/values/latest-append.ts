// V8 appends by making a rope, and copies all of the rope when any of it is read. A loop that appends
// and then looks at how the string ends would take quadratic time, so the latest end is kept at hand.
import type { NonNullStr } from './string';

/** Copying a shorter string is cheaper than remembering it. */
export const LONG_STRING = 1024;
const LONGEST_END = 256;

let latest: NonNullStr = '';
let latestEnd: NonNullStr = '';

/** Gives `whole` back, which must end with `piece`. */
export function noteAppend(whole: NonNullStr, piece: NonNullStr): NonNullStr {
  if (whole.length >= LONG_STRING) {
    latest = whole;
    latestEnd = piece;
  }
  return whole;
}

/** The piece last appended to `value`, if that is known and holds everything from `index` on. */
export function appendedEnd(value: NonNullStr, index: number): NonNullStr | undefined {
  // Comparing equal strings at different addresses reads them, so it comes last and only near the end.
  const remaining = value.length - index;
  return remaining <= LONGEST_END && remaining <= latestEnd.length && value === latest
    ? latestEnd
    : undefined;
}
