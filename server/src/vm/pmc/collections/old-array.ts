import { outOfBounds } from '../../errors';
import type { Int } from '../../values/int';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { ResizablePmcArray } from './resizable-pmc-array';

const OUT_OF_BOUNDS = 'Array index out of bounds!';

/** The `Array` of old Parrots. Setting its size or pushing makes it grow; storing past its end does not. */
class OldArray extends ResizablePmcArray {
  protected override readOutside(index: Int): Pmc {
    this.checkBounds(index);
    return super.readOutside(index);
  }

  protected override writeOutside(index: Int, value: Pmc): void {
    this.checkBounds(index);
    super.writeOutside(index, value);
  }

  override existsKeyedInt(index: Int): boolean {
    return index < this.size && super.existsKeyedInt(index);
  }

  override definedKeyedInt(index: Int): boolean {
    return index < this.size && Boolean(super.definedKeyedInt(index));
  }

  private checkBounds(index: Int): void {
    if (index >= this.size || index < -this.size) throw outOfBounds(OUT_OF_BOUNDS);
  }
}

export const oldArrayType = definePmc(OldArray, { name: 'Array', directUse: 'make' });
