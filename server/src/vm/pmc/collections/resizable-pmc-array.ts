import { outOfBounds } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { tabulate } from '../../values/tabulate';
import type { Truth } from '../../values/truth';
import { method } from '../method';
import { PMCNULL } from '../null';
import { itemsOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { FloatPmc } from '../scalars/float';
import { IntegerPmc } from '../scalars/integer';
import { StringPmc } from '../scalars/string';
import { definePmc } from '../type';
import { illegalArgument, indexFrom, indexOutOfBounds, joinedList } from './array';
import { endMethods } from './array-methods';
import { FixedPmcArray, NO_PMCS, PMC_ELEMENTS, pmcOrderMethods } from './fixed-pmc-array';

/** Most of these arrays stay short. */
const FIRST_CAPACITY = 4;

function elementsOf(array: Pmc): Pmc[] {
  return array instanceof FixedPmcArray ? array.toArray() : itemsOf(array);
}

function iteratedElementsOf(aggregate: Pmc): Pmc[] {
  if (aggregate instanceof FixedPmcArray) return aggregate.toArray();
  const length = Number(aggregate.elements());
  if (length === 0) return [];
  const iterator = aggregate.getIter();
  return tabulate(length, () => iterator.shiftPmc());
}

/** Unlike keyed assignment, `push` and `unshift` box in the core types whatever the language maps. */
export class ResizablePmcArray extends FixedPmcArray {
  protected override get isResizable(): boolean {
    return true;
  }

  override pushPmc(value: Pmc): void {
    this.addLast(value);
  }

  override pushInteger(value: Int): void {
    this.pushPmc(new IntegerPmc(value));
  }

  override pushFloat(value: number): void {
    this.pushPmc(new FloatPmc(value));
  }

  override pushString(value: Str): void {
    this.pushPmc(new StringPmc(value ?? ''));
  }

  override unshiftPmc(value: Pmc): void {
    this.addFirst(value);
  }

  override unshiftInteger(value: Int): void {
    this.addFirst(new IntegerPmc(value));
  }

  override unshiftFloat(value: number): void {
    this.addFirst(new FloatPmc(value));
  }

  override unshiftString(value: Str): void {
    this.addFirst(new StringPmc(value ?? ''));
  }

  override popPmc(): Pmc {
    return this.takeLast();
  }

  override popInteger(): Int {
    return this.takeLast().getInteger();
  }

  override popFloat(): number {
    return this.takeLast().getNumber();
  }

  override popString(): Str {
    return this.takeLast().getString();
  }

  override shiftPmc(): Pmc {
    return this.takeFirst();
  }

  override shiftInteger(): Int {
    const value = this.peekFirst().getInteger();
    this.takeFirst();
    return value;
  }

  override shiftFloat(): number {
    const value = this.peekFirst().getNumber();
    this.takeFirst();
    return value;
  }

  override shiftString(): Str {
    const value = this.peekFirst().getString();
    this.takeFirst();
    return value;
  }

  override existsKeyedInt(index: Int): boolean {
    return index >= -this.size && this.getPmcKeyedInt(index) !== PMCNULL;
  }

  override definedKeyedInt(index: Int): Truth {
    return index >= -this.size && super.definedKeyedInt(index);
  }

  override deleteKeyedInt(index: Int): void {
    if (index === 0 && this.size === 0) return;
    if (index < 0 || index >= this.size) throw indexOutOfBounds('delete: ');
    this.replaceRange(Number(index), 1, []);
  }

  override deleteKeyed(key: Pmc): void {
    this.deleteKeyedInt(indexFrom(key));
  }

  override setPmc(array: Pmc): void {
    if (!array.does('array')) throw outOfBounds("Can't set self from this type");
    this.setContents(elementsOf(array));
  }

  override splice(items: Pmc, offset: Int, count: Int): void {
    const inserted = iteratedElementsOf(items);
    const first = offset < 0 ? Number(offset) + this.size : Number(offset);
    if (count < 0) throw illegalArgument();
    if (first < 0) throw indexOutOfBounds('splice: ');
    this.replaceRange(Math.min(first, this.size), Number(count), inserted);
  }

  override getRepr(): Str {
    return joinedList('[ ', this.elementReprs(), ' ]');
  }

  protected override writeOutside(index: Int, value: Pmc, errorPrefix?: string): void {
    if (index === this.size) this.addLast(value);
    else super.writeOutside(index, value, errorPrefix);
  }

  /** A shift converts its element before removing it, so a conversion that throws leaves the array whole. */
  private peekFirst(): Pmc {
    if (this.size === 0) throw outOfBounds("Can't shift from an empty array");
    return this.slots[this.start];
  }

  private addLast(value: Pmc): void {
    // The common case is inlined, because the field accesses in `extend` are megamorphic.
    if (this.slots === NO_PMCS) this.slots = PMC_ELEMENTS.allocate(FIRST_CAPACITY);
    const index = this.start + this.size < this.slots.length ? this.size++ : this.extend();
    this.slots[this.start + index] = value;
  }

  append(array: Pmc): void {
    for (const element of elementsOf(array)) this.pushPmc(element);
  }
}

export const resizablePmcArrayType = definePmc(ResizablePmcArray, {
  name: 'ResizablePMCArray',
  directUse: 'make',
  methods: {
    ...pmcOrderMethods,
    ...endMethods,
    append: method(['P'], '', (self: ResizablePmcArray, array) => self.append(array)),
  },
});
