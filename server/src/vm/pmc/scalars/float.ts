import { vm } from '../../current';
import type { OperatorCases } from '../../multi/operators';
import { floatFunctions } from '../../values/float';
import { type Int, numToInt } from '../../values/int';
import { numToText } from '../../values/number-text';
import type { Str } from '../../values/string';
import type { Truth } from '../../values/truth';
import { method, type NativeMethod } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { IntegerPmc } from './integer';
import { compareNumbers, floatQuotient } from './operator-rules';
import { ScalarPmc } from './scalar';
import { morphTo } from './type-change';

function isPlainNumber(value: Pmc): boolean {
  return value instanceof FloatPmc || value instanceof IntegerPmc;
}

/** A double. It turns into the type of any other value that it is given. */
export class FloatPmc extends ScalarPmc {
  constructor(public value: number = 0) {
    super();
  }

  override clone(): Pmc {
    return new FloatPmc(this.value);
  }

  override getInteger(): Int {
    return numToInt(this.value);
  }

  override getNumber(): number {
    return this.value;
  }

  override getString(): Str {
    return numToText(this.value);
  }

  override getRepr(): Str {
    return numToText(this.value + 0);
  }

  override getBool(): boolean {
    return this.value !== 0;
  }

  override setIntegerNative(value: Int): void {
    morphTo(this, 'Integer').setIntegerNative(value);
  }

  override setNumberNative(value: number): void {
    this.value = value;
  }

  override setStringNative(value: Str): void {
    morphTo(this, 'String').setStringNative(value);
  }

  override setBool(value: boolean): void {
    morphTo(this, 'Boolean').setBool(value);
  }

  override setPmc(value: Pmc): void {
    this.value = value.getNumber();
  }

  override assignPmc(value: Pmc): void {
    if (value instanceof FloatPmc) this.value = value.value;
    else super.assignPmc(value);
  }

  override add(value: Pmc, destination: Pmc): Pmc {
    return isPlainNumber(value)
      ? new FloatPmc(this.value + value.getNumber())
      : super.add(value, destination);
  }

  override addInt(value: Int): Pmc {
    return new FloatPmc(this.value + Number(value));
  }

  override addFloat(value: number): Pmc {
    return new FloatPmc(this.value + value);
  }

  override iAdd(value: Pmc): void {
    if (isPlainNumber(value)) this.value += value.getNumber();
    else super.iAdd(value);
  }

  override iAddInt(value: Int): void {
    this.value += Number(value);
  }

  override iAddFloat(value: number): void {
    this.value += value;
  }

  override subtract(value: Pmc, destination: Pmc): Pmc {
    return isPlainNumber(value)
      ? new FloatPmc(this.value - value.getNumber())
      : super.subtract(value, destination);
  }

  override subtractInt(value: Int): Pmc {
    return new FloatPmc(this.value - Number(value));
  }

  override subtractFloat(value: number): Pmc {
    return new FloatPmc(this.value - value);
  }

  override iSubtract(value: Pmc): void {
    if (isPlainNumber(value)) this.value -= value.getNumber();
    else super.iSubtract(value);
  }

  override iSubtractInt(value: Int): void {
    this.value -= Number(value);
  }

  override iSubtractFloat(value: number): void {
    this.value -= value;
  }

  override multiply(value: Pmc, destination: Pmc): Pmc {
    return isPlainNumber(value)
      ? new FloatPmc(this.value * value.getNumber())
      : super.multiply(value, destination);
  }

  override multiplyInt(value: Int): Pmc {
    return new FloatPmc(this.value * Number(value));
  }

  override multiplyFloat(value: number): Pmc {
    return new FloatPmc(this.value * value);
  }

  override iMultiply(value: Pmc): void {
    if (isPlainNumber(value)) this.value *= value.getNumber();
    else super.iMultiply(value);
  }

  override iMultiplyInt(value: Int): void {
    this.value *= Number(value);
  }

  override iMultiplyFloat(value: number): void {
    this.value *= value;
  }

  override divide(value: Pmc, destination: Pmc): Pmc {
    if (!isPlainNumber(value)) return super.divide(value, destination);
    return new FloatPmc(floatQuotient(this.value, value.getNumber()));
  }

  override increment(): void {
    this.value++;
  }

  override decrement(): void {
    this.value--;
  }

  override neg(): Pmc {
    return new FloatPmc(-this.value);
  }

  override iNeg(): void {
    this.value = -this.value;
  }

  override absolute(): Pmc {
    return new FloatPmc(Math.abs(this.value));
  }

  override iAbsolute(): void {
    this.value = Math.abs(this.value);
  }

  override isEqual(value: Pmc): Truth {
    return isPlainNumber(value) ? this.value === value.getNumber() : super.isEqual(value);
  }

  override cmp(value: Pmc): Int {
    return isPlainNumber(value) ? compareNumbers(this.value, value.getNumber()) : super.cmp(value);
  }
}

function functionMethods(): Record<string, NativeMethod<FloatPmc>> {
  const entries = Object.entries(floatFunctions).map(
    ([name, compute]) =>
      [name, method([], 'P', (self: FloatPmc) => new FloatPmc(compute(self.value)))] as const,
  );
  return Object.fromEntries(entries);
}

const comparisons: OperatorCases = {
  PMC: (left, right: Pmc) => compareNumbers(left.getNumber(), right.getNumber()),
};

export const floatType = definePmc(FloatPmc, {
  name: 'Float',
  directUse: 'make',
  provides: ['scalar', 'float'],
  operators: {
    isEqual: { PMC: (left, right: Pmc) => left.getNumber() === right.getNumber() },
    cmp: comparisons,
    cmpNum: comparisons,
  },
  methods: {
    ...functionMethods(),
    // Alone among these, it asks the language's type map.
    cos: method([], 'P', (self) => vm.boxNumber(floatFunctions.cos(self.value))),
    atan2: method(['P'], 'P', (self, other) => new FloatPmc(Math.atan2(self.value, other.getNumber()))),
  },
});
