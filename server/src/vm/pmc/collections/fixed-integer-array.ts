import { type Int, isInt32, numToInt } from '../../values/int';
import { stringToInt } from '../../values/number-text';
import type { Str } from '../../values/string';
import type { Pmc } from '../pmc';
import { IntegerPmc } from '../scalars/integer';
import { markSlots, SlotKind } from '../slot-kind';
import { definePmc } from '../type';
import { ArrayPmc } from './array';
import { reverseMethod, sortMethod } from './array-methods';
import { type ElementKind, MAX_PLAIN_SIZE } from './sequence';
import { sortNumbers } from './sort';

/** Up to this length a plain array is used, as a typed array is slow to allocate and to copy. */
const LONGEST_PLAIN = 256;

/** A slice of this has packed elements. `new Array` gives holey ones, which V8 must check on each read. */
const ZEROS: readonly Int[] = Array.from('0'.repeat(LONGEST_PLAIN), () => 0);

function plainZeros(capacity: number): Int[] {
  return capacity <= LONGEST_PLAIN ? ZEROS.slice(0, capacity) : new Array<Int>(capacity).fill(0);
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

  /** Repeats the inherited method, whose field accesses are megamorphic. */
  override clone(): Pmc {
    const { slots, start, size } = this;
    const copy = this.type.create() as FixedIntegerArray;
    // `slice` has a fast path for a call without arguments.
    copy.slots = size === slots.length ? slots.slice() : slots.slice(start, start + size);
    copy.size = size;
    return copy;
  }

  override getIntegerKeyedInt(index: Int): Int {
    return typeof index === 'number' && index >= 0 && index < this.size
      ? this.slots[this.start + index]
      : this.readOutside(index);
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    if (typeof index === 'number' && index >= 0 && index < this.size) this.putAt(index, value);
    else this.writeOutside(index, value);
  }

  override getNumberKeyedInt(index: Int): number {
    return Number(this.getIntegerKeyedInt(index));
  }

  override getStringKeyedInt(index: Int): Str {
    return String(this.getIntegerKeyedInt(index));
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return new IntegerPmc(this.getIntegerKeyedInt(index));
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    this.setIntegerKeyedInt(index, numToInt(value));
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    this.setIntegerKeyedInt(index, stringToInt(value));
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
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
    if (!isInt32(value) && this.slots instanceof Int32Array) this.slots = Array.from(this.slots);
    this.slots[this.start + index] = value;
  }
}

markSlots(FixedIntegerArray.prototype, SlotKind.Integers);

export const fixedIntegerArrayType = definePmc(FixedIntegerArray, {
  name: 'FixedIntegerArray',
  directUse: 'make',
  provides: ['array'],
  methods: { sort: sortMethod<Int>(sortNumbers), reverse: reverseMethod },
});
