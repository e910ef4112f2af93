/** The items from `start` up to `end`, without keeping those before them or reading those after. */
export function itemsBetween<Item>(items: Iterable<Item>, start: number, end: number): Item[] {
  const page: Item[] = [];
  let position = 0;
  for (const item of items) {
    if (position >= end) break;
    if (position++ >= start) page.push(item);
  }
  return page;
}
