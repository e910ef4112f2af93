// For collections that are kept for each statement or sub, where their overhead would be most of a program's memory.

/** One list for all that are empty. */
export const NONE: readonly never[] = [];

const NO_ENTRIES: ReadonlyMap<never, never> = new Map<never, never>();

/** Copying a longer list would add more to the peak than it saves. */
const LONGEST_COPIED = 10_000;

/** A list that has grown by `push` has room for at least 16 more items. A copy has none. */
export function compactList<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length === 0) return NONE;
  return items.length > LONGEST_COPIED ? items : items.slice();
}

/** Even an empty map takes about 200 bytes. */
export function compactMap<Key, Value>(map: ReadonlyMap<Key, Value>): ReadonlyMap<Key, Value> {
  return map.size === 0 ? NO_ENTRIES : map;
}
