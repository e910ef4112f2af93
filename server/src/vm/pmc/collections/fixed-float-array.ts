import { type Int, numToInt } from '../../values/int';
import { numToText, stringToNum } from '../../values/number-text';
import type { Str } from '../../values/string';
import type { Pmc } from '../pmc';
import { FloatPmc } from '../scalars/float';
import { markSlots, SlotKind } from '../slot-kind';
import { definePmc } from '../type';
import { ArrayPmc, joinedList } from './array';
import { reverseMethod, sortMethod } from './array-methods';
import { type ElementKind, MAX_TYPED_SIZE, type Slots } from './sequence';
import { sortNumbers } from './sort';

/** V8 allocates a longer typed array off its heap, which is slow. So sizes between these two use a plain array. */
const LONGEST_ON_HEAP = 8;
const LONGEST_PLAIN = 256;

function allocateFloats(capacity: number): Slots<number> {
  if (capacity <= LONGEST_ON_HEAP || capacity > LONGEST_PLAIN) return new Float64Array(capacity);
  const slots = new Array<number>(capacity);
  for (let index = 0; index < capacity; index++) slots[index] = 0;
  return slots;
}

const FLOAT_ELEMENTS: ElementKind<number> = {
  type: 'N',
  blank: 0,
  maxSize: MAX_TYPED_SIZE,
  allocate: allocateFloats,
};

const NO_FLOATS = FLOAT_ELEMENTS.allocate(0);

export class FixedFloatArray extends ArrayPmc<number> {
  constructor() {
    super(NO_FLOATS);
  }

  get kind(): ElementKind<number> {
    return FLOAT_ELEMENTS;
  }

  override getNumberKeyedInt(index: Int): number {
    return typeof index === 'number' && index >= 0 && index < this.size
      ? this.slots[this.start + index]
      : this.readOutside(index);
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    if (typeof index === 'number' && index >= 0 && index < this.size) this.slots[this.start + index] = value;
    else this.writeOutside(index, value);
  }

  override getIntegerKeyedInt(index: Int): Int {
    return numToInt(this.getNumberKeyedInt(index));
  }

  override getStringKeyedInt(index: Int): Str {
    return numToText(this.getNumberKeyedInt(index));
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return new FloatPmc(this.getNumberKeyedInt(index));
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    this.setNumberKeyedInt(index, Number(value));
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    this.setNumberKeyedInt(index, stringToNum(value));
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.setNumberKeyedInt(index, value.getNumber());
  }

  override getString(): Str {
    return this.getRepr();
  }

  override getRepr(): Str {
    return joinedList(
      '[ ',
      this.toArray().map((element) => numToText(element)),
      ' ]',
    );
  }
}

markSlots(FixedFloatArray.prototype, SlotKind.Floats);

export const fixedFloatArrayType = definePmc(FixedFloatArray, {
  name: 'FixedFloatArray',
  directUse: 'make',
  provides: ['array'],
  methods: { sort: sortMethod<number>(sortNumbers), reverse: reverseMethod },
});
