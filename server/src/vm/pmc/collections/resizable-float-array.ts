import { definePmc } from '../type';
import { FixedFloatArray } from './fixed-float-array';

class ResizableFloatArray extends FixedFloatArray {
  protected override get isResizable(): boolean {
    return true;
  }

  override pushFloat(value: number): void {
    this.setNumberKeyedInt(this.extend(), value);
  }

  override unshiftFloat(value: number): void {
    this.addFirst(value);
  }

  override popFloat(): number {
    return this.takeLast();
  }

  override shiftFloat(): number {
    return this.takeFirst();
  }
}

export const resizableFloatArrayType = definePmc(ResizableFloatArray, {
  name: 'ResizableFloatArray',
  directUse: 'make',
});
