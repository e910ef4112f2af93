import { vm } from '../../current';
import type { Int } from '../../values/int';
import { isTrueString, type Str } from '../../values/string';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { ArrayPmc } from './array';
import { type ElementKind, MAX_TYPED_SIZE } from './sequence';

const BOOLEAN_ELEMENTS: ElementKind<number> = {
  type: 'I',
  blank: 0,
  maxSize: MAX_TYPED_SIZE,
  allocate: (capacity) => new Uint8Array(capacity),
};

const NO_BOOLEANS = BOOLEAN_ELEMENTS.allocate(0);

export function bitOf(value: Int): number {
  return value === 0 ? 0 : 1;
}

export class FixedBooleanArray extends ArrayPmc<number> {
  constructor() {
    super(NO_BOOLEANS);
  }

  get kind(): ElementKind<number> {
    return BOOLEAN_ELEMENTS;
  }

  override getIntegerKeyedInt(index: number): number {
    return index >= 0 && index < this.size ? this.slots[this.start + index] : this.readOutside(index);
  }

  override setIntegerKeyedInt(index: number, value: Int): void {
    if (index >= 0 && index < this.size) this.slots[this.start + index] = bitOf(value);
    else this.writeOutside(index, bitOf(value));
  }

  override getNumberKeyedInt(index: number): number {
    return this.getIntegerKeyedInt(index);
  }

  override getStringKeyedInt(index: number): Str {
    return String(this.getIntegerKeyedInt(index));
  }

  override getPmcKeyedInt(index: number): Pmc {
    const boolean = vm.newPmc('Boolean');
    boolean.setIntegerNative(this.getIntegerKeyedInt(index));
    return boolean;
  }

  override setNumberKeyedInt(index: number, value: number): void {
    this.setIntegerKeyedInt(index, bitOf(value));
  }

  override setStringKeyedInt(index: number, value: Str): void {
    this.setIntegerKeyedInt(index, isTrueString(value) ? 1 : 0);
  }

  override setPmcKeyedInt(index: number, value: Pmc): void {
    this.setIntegerKeyedInt(index, value.getInteger());
  }

  override getString(): Str {
    return this.size === 0 ? null : this.toArray().join('');
  }

  fill(value: Int): void {
    (this.slots as Uint8Array).fill(bitOf(value), this.start, this.start + this.size);
  }
}

export const fixedBooleanArrayType = definePmc(FixedBooleanArray, {
  name: 'FixedBooleanArray',
  provides: ['array'],
  methods: { fill: method(['I'], '', (self, value) => self.fill(value)) },
});
