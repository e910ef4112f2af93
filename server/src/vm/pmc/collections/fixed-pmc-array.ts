import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import type { Truth } from '../../values/truth';
import { restOfKey } from '../key';
import type { NativeMethod } from '../method';
import { PMCNULL } from '../null';
import { DELEGATE_ATTRIBUTE } from '../objects/layout';
import type { Pmc } from '../pmc';
import { markSlots, SlotKind } from '../slot-kind';
import { definePmc } from '../type';
import { ArrayPmc, illegalArgument, indexFrom, indexOutOfBounds, joinedList } from './array';
import { reverseMethod, sortMethod } from './array-methods';
import { type ElementKind, plainKind } from './sequence';
import { quicksort } from './sort';

export const PMC_ELEMENTS = plainKind('P', PMCNULL);
export const NO_PMCS = PMC_ELEMENTS.allocate(1).slice(0, 0);

export class FixedPmcArray extends ArrayPmc<Pmc> {
  constructor() {
    super(NO_PMCS);
  }

  get kind(): ElementKind<Pmc> {
    return PMC_ELEMENTS;
  }

  override peekElement(index: Int): Pmc {
    return typeof index === 'number' && index >= 0 && index < this.size
      ? this.slots[this.start + index]
      : PMCNULL;
  }

  override getPmcKeyedInt(index: Int): Pmc {
    if (typeof index === 'number' && index >= 0 && index < this.size) return this.slots[this.start + index];
    return this.readOutside(index, 'get: ');
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    if (typeof index === 'number' && index >= 0 && index < this.size) this.slots[this.start + index] = value;
    else this.writeOutside(index, value, 'set: ');
  }

  override getIntegerKeyedInt(index: Int): Int {
    const element = this.getPmcKeyedInt(index);
    return element === PMCNULL ? 0 : element.getInteger();
  }

  override getNumberKeyedInt(index: Int): number {
    return this.getPmcKeyedInt(index).getNumber();
  }

  override getStringKeyedInt(index: Int): Str {
    const element = this.getPmcKeyedInt(index);
    return element === PMCNULL ? '' : element.getString();
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    this.setPmcKeyedInt(index, vm.boxInteger(value));
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    this.setPmcKeyedInt(index, vm.boxNumber(value));
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    this.setPmcKeyedInt(index, vm.boxString(value));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    const element = this.getPmcKeyedInt(indexFrom(key));
    const rest = restOfKey(key);
    return rest === null || element === PMCNULL ? element : element.getPmcKeyed(rest);
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getPmcKeyed(key).getInteger();
  }

  override getNumberKeyed(key: Pmc): number {
    return this.getPmcKeyed(key).getNumber();
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getPmcKeyed(key).getString();
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    const rest = restOfKey(key);
    if (rest === null) this.setPmcKeyedInt(indexFrom(key), value);
    else this.innerAggregate(key).setPmcKeyed(rest, value);
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setPmcKeyed(key, vm.boxInteger(value));
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    const rest = restOfKey(key);
    if (rest === null) this.setNumberKeyedInt(indexFrom(key), value);
    else this.innerAggregate(key).setNumberKeyed(rest, value);
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.setPmcKeyed(key, vm.boxString(value));
  }

  override existsKeyedInt(index: Int): boolean {
    if (index < 0) throw indexOutOfBounds();
    return this.getPmcKeyedInt(index) !== PMCNULL;
  }

  override existsKeyed(key: Pmc): boolean {
    return this.existsKeyedInt(indexFrom(key));
  }

  override definedKeyedInt(index: Int): Truth {
    const element = this.getPmcKeyedInt(index);
    return element !== PMCNULL && element.defined();
  }

  override setIntegerNative(size: Int): void {
    if (this.size === 0 || this.isResizable) this.initInt(size);
    else if (size !== 0) super.setIntegerNative(size);
  }

  override getNumber(): number {
    return this.size;
  }

  override getString(): Str {
    return String(this.size);
  }

  override getRepr(): Str {
    return joinedList('(', this.elementReprs(), ')');
  }

  override isEqual(other: Pmc): boolean {
    return this.matches(other, (a, b) => a === b || (a !== PMCNULL && b !== PMCNULL && a.isEqual(b)));
  }

  /** The size cannot change, so the value itself goes in each place of the range. */
  override splice(value: Pmc, offset: Int, count: Int): void {
    const first = offset < 0 ? Number(offset) + this.size : Number(offset);
    if (count < 0) throw illegalArgument();
    const end = first + Number(count);
    if (first < 0 || end > this.size) throw indexOutOfBounds();
    for (let index = first; index < end; index++) this.putAt(index, value);
  }

  protected elementReprs(): Str[] {
    return this.toArray().map((element) => element.getRepr());
  }

  private innerAggregate(key: Pmc): Pmc {
    const element = this.getPmcKeyedInt(indexFrom(key));
    if (element === PMCNULL) throw invalidOperation('Cannot autovivify nested arrays');
    return element;
  }
}

const sortPmcs = sortMethod<Pmc>((elements) => quicksort(elements, (a, b) => Number(a.cmp(b))));

/** An object sorts the array that it gives as its `proxy` attribute. */
const sortDelegate: NativeMethod<FixedPmcArray> = {
  call: (self, args) => {
    const invocant = args.values[0] as Pmc;
    const array = invocant === self ? self : invocant.getAttrStr(DELEGATE_ATTRIBUTE);
    if (!(array instanceof FixedPmcArray)) throw invalidOperation("The method 'sort' needs an array of PMCs");
    return sortPmcs.call(array, args);
  },
};

export const pmcOrderMethods = {
  sort: sortDelegate,
  reverse: reverseMethod,
};

markSlots(FixedPmcArray.prototype, SlotKind.Pmcs);

export const fixedPmcArrayType = definePmc(FixedPmcArray, {
  name: 'FixedPMCArray',
  directUse: 'make',
  provides: ['array'],
  methods: pmcOrderMethods,
});
