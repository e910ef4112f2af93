import type { Int } from '../../values/int';
import { definePmc } from '../type';
import { bitOf, FixedBooleanArray } from './fixed-boolean-array';

class ResizableBooleanArray extends FixedBooleanArray {
  protected override get isResizable(): boolean {
    return true;
  }

  override pushInteger(value: Int): void {
    this.setIntegerKeyedInt(this.extend(), value);
  }

  override unshiftInteger(value: Int): void {
    this.addFirst(bitOf(value));
  }

  override popInteger(): Int {
    return this.takeLast();
  }

  override shiftInteger(): Int {
    return this.takeFirst();
  }
}

export const resizableBooleanArrayType = definePmc(ResizableBooleanArray, {
  name: 'ResizableBooleanArray',
  directUse: 'make',
});
