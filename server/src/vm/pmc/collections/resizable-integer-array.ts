import type { Int } from '../../values/int';
import { definePmc } from '../type';
import { indexOutOfBounds } from './array';
import { FixedIntegerArray } from './fixed-integer-array';

const FIRST_CAPACITY = 8;

export class ResizableIntegerArray extends FixedIntegerArray {
  protected override get isResizable(): boolean {
    return true;
  }

  override pushInteger(value: Int): void {
    // The common case is inlined, because the field accesses in `extend` are megamorphic.
    if (this.slots.length === 0) this.slots = this.kind.allocate(FIRST_CAPACITY);
    const hasRoom = this.start + this.size < this.slots.length;
    this.putAt(hasRoom ? this.size++ : this.extend(), value);
  }

  override unshiftInteger(value: Int): void {
    this.addFirst(value);
  }

  override popInteger(): Int {
    return this.takeLast();
  }

  override shiftInteger(): Int {
    return this.takeFirst();
  }

  override deleteKeyedInt(index: Int): void {
    if (index < 0 || index >= this.size) throw indexOutOfBounds();
    this.replaceRange(Number(index), 1, []);
  }
}

export const resizableIntegerArrayType = definePmc(ResizableIntegerArray, {
  name: 'ResizableIntegerArray',
  directUse: 'make',
});
