import { outOfBounds, type ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import { concatenate, type Str } from '../../values/string';
import type { Truth } from '../../values/truth';
import type { Value } from '../../values/value';
import type { Pmc } from '../pmc';
import { ArrayIterator } from './array-iterator';
import { Sequence } from './sequence';

export function indexOutOfBounds(prefix = ''): ParrotError {
  return outOfBounds(`${prefix}index out of bounds`);
}

export function illegalArgument(): ParrotError {
  return outOfBounds('illegal argument');
}

export function indexFrom(key: Pmc): Int {
  return key.getInteger();
}

export function joinedList(open: string, items: readonly Str[], close: string): Str {
  let text: Str = open;
  items.forEach((item, index) => {
    text = concatenate(index > 0 ? concatenate(text, ', ') : text, item);
  });
  return concatenate(text, close);
}

/**
 * What the Fixed and Resizable arrays share. Each element type has its own copy of the test for an
 * index in range, so that V8 sees one kind of slots there, and comes here for the other indexes.
 */
export abstract class ArrayPmc<Element extends Value> extends Sequence<Element> {
  protected get isResizable(): boolean {
    return false;
  }

  override initInt(size: Int): void {
    if (size < 0) throw illegalArgument();
    this.resize(Number(size));
  }

  override setIntegerNative(size: Int): void {
    if (!this.isResizable && (this.size > 0 || size < 1)) throw outOfBounds("Can't resize");
    this.initInt(size);
  }

  override getBool(): boolean {
    return this.size !== 0;
  }

  override getIter(): Pmc {
    return new ArrayIterator(this);
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedInt(indexFrom(key));
  }

  override getNumberKeyed(key: Pmc): number {
    return this.getNumberKeyedInt(indexFrom(key));
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getStringKeyedInt(indexFrom(key));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedInt(indexFrom(key));
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setIntegerKeyedInt(indexFrom(key), value);
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    this.setNumberKeyedInt(indexFrom(key), value);
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.setStringKeyedInt(indexFrom(key), value);
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.setPmcKeyedInt(indexFrom(key), value);
  }

  reverse(): void {
    for (let low = 0, high = this.size - 1; low < high; low++, high--) {
      const held = this.elementAt(low);
      this.putAt(low, this.elementAt(high));
      this.putAt(high, held);
    }
  }

  /** Reads at a negative index, which counts from the end, or at one past the end. */
  protected readOutside(index: Int, errorPrefix = ''): Element {
    const position = this.positionOf(index, errorPrefix);
    return position < this.size ? this.elementAt(position) : this.kind.blank;
  }

  /** As `readOutside`, for writing: a resizable array grows. */
  protected writeOutside(index: Int, value: Element, errorPrefix = ''): void {
    const position = this.positionOf(index, errorPrefix);
    if (position >= this.size) this.resize(position + 1);
    this.putAt(position, value);
  }

  /** Whether the other is of the same type, and equal at each index. */
  protected matches(other: Pmc, areEqual: (mine: Element, theirs: Element) => Truth): boolean {
    if (other.type !== this.type || other.elements() !== this.size) return false;
    const theirs = other as ArrayPmc<Element>;
    // A comparison can run code that shortens either array.
    for (let index = 0; index < this.size && index < theirs.size; index++) {
      if (!areEqual(this.elementAt(index), theirs.elementAt(index))) return false;
    }
    return true;
  }

  private positionOf(index: Int, errorPrefix: string): number {
    const position = index < 0 ? Number(index) + this.size : Number(index);
    if (position >= 0 && (position < this.size || this.isResizable)) return position;
    throw indexOutOfBounds(this.isResizable ? errorPrefix : '');
  }
}
