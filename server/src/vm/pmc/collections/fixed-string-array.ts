import type { Int } from '../../values/int';
import { numToText, stringToInt, stringToNum } from '../../values/number-text';
import { concatenate, type Str, stringsEqual } from '../../values/string';
import type { Pmc } from '../pmc';
import { StringPmc } from '../scalars/string';
import { definePmc } from '../type';
import { ArrayPmc, joinedList } from './array';
import { reverseMethod } from './array-methods';
import { type ElementKind, plainKind } from './sequence';

const NULL_STRING_ELEMENTS = plainKind<Str>('S', null);
const NO_STRINGS = NULL_STRING_ELEMENTS.allocate(1).slice(0, 0);

export class FixedStringArray extends ArrayPmc<Str> {
  constructor() {
    super(NO_STRINGS);
  }

  get kind(): ElementKind<Str> {
    return NULL_STRING_ELEMENTS;
  }

  override getStringKeyedInt(index: Int): Str {
    return typeof index === 'number' && index >= 0 && index < this.size
      ? this.slots[this.start + index]
      : this.readOutside(index);
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    if (typeof index === 'number' && index >= 0 && index < this.size) this.slots[this.start + index] = value;
    else this.writeOutside(index, value);
  }

  override getIntegerKeyedInt(index: Int): Int {
    return stringToInt(this.getStringKeyedInt(index));
  }

  override getNumberKeyedInt(index: Int): number {
    return stringToNum(this.getStringKeyedInt(index));
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return new StringPmc(this.getStringKeyedInt(index) ?? '');
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    this.setStringKeyedInt(index, String(value));
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    this.setStringKeyedInt(index, numToText(value));
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.setStringKeyedInt(index, value.getString());
  }

  override getNumber(): number {
    return this.size;
  }

  override getString(): Str {
    return this.getRepr();
  }

  override getRepr(): Str {
    const quoted = this.toArray().map((element) => concatenate(concatenate('"', element), '"'));
    return joinedList('[ ', quoted, ' ]');
  }

  override isEqual(other: Pmc): boolean {
    return this.matches(other, (a, b) => a === b || (a !== null && b !== null && stringsEqual(a, b)));
  }
}

export const fixedStringArrayType = definePmc(FixedStringArray, {
  name: 'FixedStringArray',
  directUse: 'make',
  provides: ['array'],
  methods: { reverse: reverseMethod },
});
