/** The last index from `start` up to `end` whose value is at most `limit`; `start - 1` if none is. */
export function lastAtMost(
  limit: number,
  start: number,
  end: number,
  valueAt: (index: number) => number,
): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
