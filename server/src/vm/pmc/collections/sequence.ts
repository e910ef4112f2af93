import type { RegisterType } from '../../../unit/operand';
import { vm } from '../../current';
import { ExceptionType, outOfBounds, ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import type { Value } from '../../values/value';
import { Pmc } from '../pmc';

/** A plain or a typed array. */
export interface Slots<Element> {
  [index: number]: Element;
  readonly length: number;
  slice(start?: number, end?: number): Slots<Element>;
  fill(value: Element, start: number, end: number): unknown;
  copyWithin(target: number, start: number, end: number): unknown;
}

/** What a sequence holds, and how to make room for it. */
export interface ElementKind<Element> {
  readonly type: RegisterType;
  /** What an element is before it is set. */
  readonly blank: Element;
  readonly maxSize: number;
  /** Blank slots. `current` are those that they replace. */
  allocate(capacity: number, current?: Slots<Element>): Slots<Element>;
}

/** V8 ends the process on a plain array that is much longer. */
export const MAX_PLAIN_SIZE = 100_000_000;
export const MAX_TYPED_SIZE = 2 ** 30;
const MIN_CAPACITY = 8;
const LONGEST_CLEARED_BY_HAND = 32;

export function plainKind<Element>(type: RegisterType, blank: Element): ElementKind<Element> {
  const allocate = (capacity: number): Element[] => {
    const slots = new Array<Element>(capacity);
    // A loop is quicker than `fill` for the short arrays that are most common.
    for (let index = 0; index < capacity; index++) slots[index] = blank;
    return slots;
  };
  return { type, blank, maxSize: MAX_PLAIN_SIZE, allocate };
}

/**
 * Elements in a row, with amortised constant time at both ends. They lie in `slots` from `start` on;
 * the slots around them are blank.
 */
export abstract class Sequence<Element extends Value> extends Pmc {
  // Declared only: field initialisers would be megamorphic in a constructor that many classes share.
  declare protected slots: Slots<Element>;
  declare protected start: number;
  declare protected size: number;

  /** `none` is a zero-length backing store, so all instances can share it. */
  constructor(none: Slots<Element>) {
    super();
    this.slots = none;
    this.start = 0;
    this.size = 0;
  }

  abstract get kind(): ElementKind<Element>;

  override elements(): number {
    return this.size;
  }

  override getInteger(): Int {
    return this.size;
  }

  override clone(): Pmc {
    const copy = this.type.create() as Sequence<Element>;
    copy.slots = this.slots.slice(this.start, this.start + this.size);
    copy.size = this.size;
    return copy;
  }

  /** The element at an index that is known to be in range. */
  elementAt(index: number): Element {
    return this.slots[this.start + index];
  }

  toArray(): Element[] {
    const elements = new Array<Element>(this.size);
    for (let index = 0; index < elements.length; index++) elements[index] = this.elementAt(index);
    return elements;
  }

  /** Replaces the contents, whether or not the type lets a program change the size. */
  setContents(elements: readonly Element[]): this {
    this.replaceRange(0, this.size, elements);
    return this;
  }

  /** Writes at an index that is known to be in range. */
  protected putAt(index: number, value: Element): void {
    this.slots[this.start + index] = value;
  }

  protected resize(size: number): void {
    if (this.start + size > this.slots.length) this.reallocate(size, 0);
    if (size < this.size) this.clear(this.start + size, this.start + this.size);
    this.size = size;
  }

  private clear(from: number, end: number): void {
    const { slots, kind } = this;
    if (end - from > LONGEST_CLEARED_BY_HAND) slots.fill(kind.blank, from, end);
    else for (let slot = from; slot < end; slot++) slots[slot] = kind.blank;
  }

  /** Makes the array one longer, and gives the index of the new element. */
  protected extend(): number {
    if (this.start + this.size === this.slots.length) this.reallocate(this.size + 1, 0);
    return this.size++;
  }

  protected addFirst(value: Element): void {
    if (this.start === 0) this.reallocate(this.size, Math.max(this.size >> 1, MIN_CAPACITY / 2));
    this.start--;
    this.size++;
    this.putAt(0, value);
  }

  protected takeLast(noun = 'array'): Element {
    if (this.size === 0) throw outOfBounds(`Can't pop from an empty ${noun}`);
    return this.vacate(this.start + --this.size);
  }

  protected takeFirst(noun = 'array'): Element {
    if (this.size === 0) throw outOfBounds(`Can't shift from an empty ${noun}`);
    this.size--;
    return this.vacate(this.start++);
  }

  /** Puts `inserted` in place of up to `count` elements from `offset`, which is at most the size. */
  protected replaceRange(offset: number, count: number, inserted: readonly Element[]): void {
    const tailStart = Math.min(offset + count, this.size);
    const growth = offset + inserted.length - tailStart;
    const tailSize = this.size - tailStart;
    // The shorter side moves.
    if (growth > 0 && offset < tailSize) {
      for (let added = 0; added < growth; added++) this.addFirst(this.kind.blank);
      this.moveRange(growth, 0, offset);
    } else if (growth > 0) {
      this.resize(this.size + growth);
      this.moveRange(tailStart, tailStart + growth, tailSize);
    } else if (growth < 0 && offset < tailSize) {
      this.moveRange(0, -growth, offset);
      for (let dropped = 0; dropped < -growth; dropped++) this.takeFirst();
    } else if (growth < 0) {
      this.moveRange(tailStart, tailStart + growth, tailSize);
      this.resize(this.size + growth);
    }
    for (let index = 0; index < inserted.length; index++) this.putAt(offset + index, inserted[index]);
  }

  /** The two ranges may overlap. */
  protected moveRange(from: number, to: number, count: number): void {
    const { slots } = this;
    const source = this.start + from;
    const target = this.start + to;
    // On a plain array, V8's own `copyWithin` is slower than a loop.
    if (ArrayBuffer.isView(slots)) slots.copyWithin(target, source, source + count);
    else if (to < from) for (let step = 0; step < count; step++) slots[target + step] = slots[source + step];
    else for (let step = count - 1; step >= 0; step--) slots[target + step] = slots[source + step];
  }

  protected vacate(slot: number): Element {
    const value = this.slots[slot];
    this.slots[slot] = this.kind.blank;
    return value;
  }

  /** How many elements to make room for, when so many are needed. */
  protected capacityFor(needed: number): number {
    vm.memory.tick(Math.min(needed, MAX_PLAIN_SIZE));
    const { kind, size } = this;
    if (needed > kind.maxSize) {
      const message = `Cannot allocate an array of ${needed} elements; the limit is ${kind.maxSize}`;
      throw new ParrotError(ExceptionType.AllocationError, message);
    }
    // An array that is given its size at once seldom grows.
    if (size === 0 && needed > 1) return needed;
    return Math.min(Math.max(needed, size * 2, MIN_CAPACITY), kind.maxSize);
  }

  private reallocate(needed: number, start: number): void {
    const { kind, size, slots: old, start: oldStart } = this;
    const slots = kind.allocate(Math.max(start + needed, this.capacityFor(needed)), old);
    for (let index = 0; index < size; index++) slots[start + index] = old[oldStart + index];
    this.slots = slots;
    this.start = start;
  }
}
