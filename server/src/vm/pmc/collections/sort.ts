export type Comparator<Element> = (a: Element, b: Element) => number;

function swap<Element>(items: Element[], a: number, b: number): void {
  const held = items[a];
  items[a] = items[b];
  items[b] = held;
}

/** Hoare's partition around the middle element. Gives the place where that element ends up. */
function partition<Element>(
  items: Element[],
  low: number,
  end: number,
  compare: Comparator<Element>,
): number {
  swap(items, low, (low + end) >>> 1);
  const pivot = items[low];
  let left = low + 1;
  let right = end - 1;
  for (;;) {
    while (right > low && compare(items[right], pivot) > 0) right--;
    while (left < right && compare(items[left], pivot) < 0) left++;
    if (left >= right) break;
    swap(items, left++, right--);
  }
  swap(items, low, right);
  return right;
}

/**
 * Sorts in place. It is not stable: programs print ties in the order that Parrot's quicksort leaves
 * them, so the choice of pivot and the order of comparisons matter, and `Array.sort` will not do.
 */
export function quicksort<Element>(items: Element[], compare: Comparator<Element>): Element[] {
  const pending: [number, number][] = [[0, items.length]];
  for (let range = pending.pop(); range !== undefined; range = pending.pop()) {
    const [low, end] = range;
    if (end - low < 2) continue;
    const split = partition(items, low, end, compare);
    const before: [number, number] = [low, split];
    const after: [number, number] = [split + 1, end];
    if (split - low < end - split - 1) pending.push(after, before);
    else pending.push(before, after);
  }
  return items;
}
