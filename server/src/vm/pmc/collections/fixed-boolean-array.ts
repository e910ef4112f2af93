import { vm } from '../../current';
import type { Int } from '../../values/int';
import { isTrueString, type Str } from '../../values/string';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { markSlots, SlotKind } from '../slot-kind';
import { definePmc } from '../type';
import { BitSequence } from './bit-sequence';

export function bitOf(value: Int): number {
  return value === 0 ? 0 : 1;
}

export class FixedBooleanArray extends BitSequence {
  override getIntegerKeyedInt(index: Int): number {
    return typeof index === 'number' && index >= 0 && index < this.size
      ? this.elementAt(index)
      : this.readOutside(index);
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    if (typeof index === 'number' && index >= 0 && index < this.size) this.putAt(index, bitOf(value));
    else this.writeOutside(index, bitOf(value));
  }

  override getNumberKeyedInt(index: Int): number {
    return this.getIntegerKeyedInt(index);
  }

  override getStringKeyedInt(index: Int): Str {
    return String(this.getIntegerKeyedInt(index));
  }

  override getPmcKeyedInt(index: Int): Pmc {
    const boolean = vm.newPmc('Boolean');
    boolean.setIntegerNative(this.getIntegerKeyedInt(index));
    return boolean;
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    this.setIntegerKeyedInt(index, bitOf(value));
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    this.setIntegerKeyedInt(index, isTrueString(value) ? 1 : 0);
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.setIntegerKeyedInt(index, value.getInteger());
  }

  override getString(): Str {
    return this.size === 0 ? null : this.toArray().join('');
  }

  fill(value: Int): void {
    this.fillRange(0, this.size, bitOf(value));
  }
}

markSlots(FixedBooleanArray.prototype, SlotKind.Bits);

export const fixedBooleanArrayType = definePmc(FixedBooleanArray, {
  name: 'FixedBooleanArray',
  directUse: 'make',
  provides: ['array'],
  methods: { fill: method(['I'], '', (self, value) => self.fill(value)) },
});
