import { type Int, isInt32 } from '../../values/int';
import { compareNumbers } from '../scalars/operator-rules';

export type Comparator<Element> = (a: Element, b: Element) => number;

/** Below this length, allocating a typed array costs more than its native sort saves. */
const SHORTEST_SORTED_NATIVELY = 500;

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

/** Recurses into the shorter part only, so the stack stays shallow. */
function sortRange<Element>(items: Element[], low: number, end: number, compare: Comparator<Element>): void {
  while (end - low >= 2) {
    const split = partition(items, low, end, compare);
    if (split - low < end - split - 1) {
      sortRange(items, low, split, compare);
      low = split + 1;
    } else {
      sortRange(items, split + 1, end, compare);
      end = split;
    }
  }
}

/**
 * Sorts in place. It is not stable: programs print ties in the order that Parrot's quicksort leaves
 * them, so the choice of pivot and the order of comparisons matter, and `Array.sort` will not do.
 */
export function quicksort<Element>(items: Element[], compare: Comparator<Element>): Element[] {
  sortRange(items, 0, items.length, compare);
  return items;
}

/** Whether it equals only identical values, so that the order of ties cannot be observed. */
function hasNoTies(value: Int): boolean {
  return typeof value === 'number' && !Number.isNaN(value) && !Object.is(value, -0);
}

/** Sorts in place, with a typed array's faster sort where the order of ties cannot be observed. */
export function sortNumbers<Element extends Int>(items: Element[]): Element[] {
  if (items.length < SHORTEST_SORTED_NATIVELY || !items.every(hasNoTies))
    return quicksort(items, compareNumbers);
  const numbers = items as number[];
  const sorted = (numbers.every(isInt32) ? new Int32Array(numbers) : new Float64Array(numbers)).sort();
  for (let index = 0; index < numbers.length; index++) numbers[index] = sorted[index];
  return items;
}
