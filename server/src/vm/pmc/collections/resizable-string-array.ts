import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { numToText, stringToInt, stringToNum } from '../../values/number-text';
import type { Str } from '../../values/string';
import type { Pmc } from '../pmc';
import { StringPmc } from '../scalars/string';
import { definePmc } from '../type';
import { illegalArgument, indexFrom, indexOutOfBounds } from './array';
import { endMethods } from './array-methods';
import { FixedStringArray } from './fixed-string-array';
import { type ElementKind, plainKind } from './sequence';

const EMPTY_STRING_ELEMENTS = plainKind<Str>('S', '');

class ResizableStringArray extends FixedStringArray {
  override get kind(): ElementKind<Str> {
    return EMPTY_STRING_ELEMENTS;
  }

  protected override get isResizable(): boolean {
    return true;
  }

  override pushString(value: Str): void {
    this.setStringKeyedInt(this.extend(), value);
  }

  override pushInteger(value: Int): void {
    this.pushString(String(value));
  }

  override pushFloat(value: number): void {
    this.pushString(numToText(value));
  }

  override pushPmc(value: Pmc): void {
    this.pushString(value.getString());
  }

  override unshiftString(value: Str): void {
    this.addFirst(value);
  }

  override unshiftInteger(value: Int): void {
    this.addFirst(String(value));
  }

  override unshiftFloat(value: number): void {
    this.addFirst(numToText(value));
  }

  override unshiftPmc(value: Pmc): void {
    this.addFirst(value.getString());
  }

  override popString(): Str {
    return this.takeLast();
  }

  override popInteger(): Int {
    return stringToInt(this.takeLast());
  }

  override popFloat(): number {
    return stringToNum(this.takeLast());
  }

  override popPmc(): Pmc {
    return new StringPmc(this.takeLast() ?? '');
  }

  override shiftString(): Str {
    return this.takeFirst();
  }

  override shiftInteger(): Int {
    return stringToInt(this.takeFirst());
  }

  override shiftFloat(): number {
    return stringToNum(this.takeFirst());
  }

  override shiftPmc(): Pmc {
    return new StringPmc(this.takeFirst() ?? '');
  }

  /** Any index that is not that of an element deletes the last one, as in Parrot. */
  override deleteKeyedInt(index: Int): void {
    if (this.size === 0) throw indexOutOfBounds();
    if (typeof index === 'number' && index >= 0 && index < this.size) this.replaceRange(index, 1, []);
    else this.takeLast();
  }

  override deleteKeyed(key: Pmc): void {
    this.deleteKeyedInt(indexFrom(key));
  }

  override splice(items: Pmc, offset: Int, count: Int): void {
    if (!(items instanceof FixedStringArray)) {
      throw invalidOperation('ResizableStringArray: illegal type for splice!');
    }
    const inserted = items.toArray();
    const first = offset < 0 ? Number(offset) + this.size : Number(offset);
    if (first < 0) throw indexOutOfBounds();
    if (count < 0) throw illegalArgument();
    if (first > this.size && inserted.length > 0) this.resize(first);
    this.replaceRange(Math.min(first, this.size), Number(count), inserted);
  }
}

export const resizableStringArrayType = definePmc(ResizableStringArray, {
  name: 'ResizableStringArray',
  directUse: 'make',
  methods: endMethods,
});
