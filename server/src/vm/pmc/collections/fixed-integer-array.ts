import { type Int, isInt32, numToInt } from '../../values/int';
import { stringToInt } from '../../values/number-text';
import type { Str } from '../../values/string';
import type { Pmc } from '../pmc';
import { IntegerPmc } from '../scalars/integer';
import { definePmc } from '../type';
import { ArrayPmc } from './array';
import { reverseMethod, sortMethod } from './array-methods';
import { type ElementKind, MAX_PLAIN_SIZE } from './sequence';
import { sortNumbers } from './sort';

/** A typed array is slow to make and to copy, which only a long one repays. */
const LONGEST_PLAIN = 256;
const LONGEST_COPIED_BY_HAND = 32;

/** Not `plainKind`: V8 remembers what the arrays made in one place hold, and these hold small integers. */
function plainZeros(capacity: number): Int[] {
  const slots = new Array<Int>(capacity);
  for (let index = 0; index < capacity; index++) slots[index] = 0;
  return slots;
}

const INTEGER_ELEMENTS: ElementKind<Int> = {
  type: 'I',
  blank: 0,
  maxSize: MAX_PLAIN_SIZE,
  allocate: (capacity, current) =>
    capacity <= LONGEST_PLAIN || (Array.isArray(current) && !current.every(isInt32))
      ? plainZeros(capacity)
      : new Int32Array(capacity),
};

const NO_INTEGERS = INTEGER_ELEMENTS.allocate(0);

/** The slots of a long one are an Int32Array until a value needs more bits, and a plain array from then on. */
export class FixedIntegerArray extends ArrayPmc<Int> {
  constructor() {
    super(NO_INTEGERS);
  }

  get kind(): ElementKind<Int> {
    return INTEGER_ELEMENTS;
  }

  override clone(): Pmc {
    const { slots, start, size } = this;
    if (size > LONGEST_COPIED_BY_HAND) return super.clone();
    const copy = this.type.create() as FixedIntegerArray;
    const copied = new Array<Int>(size);
    for (let index = 0; index < size; index++) copied[index] = slots[start + index];
    copy.slots = copied;
    copy.size = size;
    return copy;
  }

  override getIntegerKeyedInt(index: number): Int {
    return index >= 0 && index < this.size ? this.slots[this.start + index] : this.readOutside(index);
  }

  override setIntegerKeyedInt(index: number, value: Int): void {
    if (index >= 0 && index < this.size) this.putAt(index, value);
    else this.writeOutside(index, value);
  }

  override getNumberKeyedInt(index: number): number {
    return Number(this.getIntegerKeyedInt(index));
  }

  override getStringKeyedInt(index: number): Str {
    return String(this.getIntegerKeyedInt(index));
  }

  override getPmcKeyedInt(index: number): Pmc {
    return new IntegerPmc(this.getIntegerKeyedInt(index));
  }

  override setNumberKeyedInt(index: number, value: number): void {
    this.setIntegerKeyedInt(index, numToInt(value));
  }

  override setStringKeyedInt(index: number, value: Str): void {
    this.setIntegerKeyedInt(index, stringToInt(value));
  }

  override setPmcKeyedInt(index: number, value: Pmc): void {
    this.setIntegerKeyedInt(index, value.getInteger());
  }

  override getString(): Str {
    return this.getRepr();
  }

  override getRepr(): Str {
    return `[ ${this.toArray().join(', ')} ]`;
  }

  override isEqual(other: Pmc): boolean {
    return this.matches(other, (a, b) => a === b);
  }

  protected override putAt(index: number, value: Int): void {
    // Not even a clone has typed slots that are so short, and the length is the cheapest thing to test.
    if (this.slots.length > LONGEST_COPIED_BY_HAND && !isInt32(value) && this.slots instanceof Int32Array)
      this.slots = Array.from(this.slots);
    this.slots[this.start + index] = value;
  }
}

export const fixedIntegerArrayType = definePmc(FixedIntegerArray, {
  name: 'FixedIntegerArray',
  provides: ['array'],
  methods: { sort: sortMethod<Int>(sortNumbers), reverse: reverseMethod },
});
