/** An interning table: gives each distinct item an index. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<unknown, number>();

  /** Items are the same if their keys are. */
  numberOf(item: Item, key: unknown = item): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.items.push(item) - 1));
    return number;
  }
}
