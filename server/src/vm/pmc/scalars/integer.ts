import { vm } from '../../current';
import { outOfBounds } from '../../errors';
import { addInt, type Int, MAX_INT, MIN_INT, moduloInt, subtractInt } from '../../values/int';
import { random } from '../../values/random';
import type { Str } from '../../values/string';
import type { Truth } from '../../values/truth';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { BigIntPmc } from './big-int';
import { integerOperators, storeExact } from './integer-operators';
import { compareNumbers } from './operator-rules';
import { ScalarPmc } from './scalar';
import { morphTo } from './type-change';

// These give NaN for a `bigint` operand, so that one safe-integer check guards the fast path.
function smallSum(a: Int, b: Int): number {
  return typeof a === 'number' && typeof b === 'number' ? a + b : NaN;
}

function smallDifference(a: Int, b: Int): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : NaN;
}

function smallProduct(a: Int, b: Int): number {
  return typeof a === 'number' && typeof b === 'number' ? a * b + 0 : NaN;
}

/** A 64-bit integer. It turns into a BigInt on overflow, and into the type of any other value it is given. */
export class IntegerPmc extends ScalarPmc {
  constructor(public value: Int = 0) {
    super();
  }

  override initPmc(initializer: Pmc): void {
    this.value = initializer.getInteger();
  }

  override clone(): Pmc {
    return new IntegerPmc(this.value);
  }

  override getInteger(): Int {
    return this.value;
  }

  override getNumber(): number {
    return Number(this.value);
  }

  override getString(): Str {
    return String(this.value);
  }

  override getRepr(): Str {
    return String(this.value);
  }

  override getBool(): boolean {
    return this.value !== 0;
  }

  override setIntegerNative(value: Int): void {
    this.value = value;
  }

  override setNumberNative(value: number): void {
    morphTo(this, 'Float').setNumberNative(value);
  }

  override setStringNative(value: Str): void {
    morphTo(this, 'String').setStringNative(value);
  }

  override setBool(value: boolean): void {
    morphTo(this, 'Boolean').setBool(value);
  }

  override setPmc(value: Pmc): void {
    this.value = value.getInteger();
  }

  override assignPmc(value: Pmc): void {
    if (value instanceof IntegerPmc) this.value = value.value;
    else super.assignPmc(value);
  }

  override add(value: Pmc, destination: Pmc): Pmc {
    const result = value instanceof IntegerPmc ? smallSum(this.value, value.value) : NaN;
    return Number.isSafeInteger(result) ? new IntegerPmc(result) : super.add(value, destination);
  }

  override addInt(value: Int, destination: Pmc): Pmc {
    const result = smallSum(this.value, value);
    return Number.isSafeInteger(result) ? new IntegerPmc(result) : super.addInt(value, destination);
  }

  override addFloat(value: number): Pmc {
    return vm.boxNumber(this.getNumber() + value);
  }

  override iAdd(value: Pmc): void {
    if (value instanceof IntegerPmc) this.iAddInt(value.value);
    else super.iAdd(value);
  }

  override iAddInt(value: Int): void {
    const result = smallSum(this.value, value);
    if (Number.isSafeInteger(result)) this.value = result;
    else super.iAddInt(value);
  }

  override subtract(value: Pmc, destination: Pmc): Pmc {
    const result = value instanceof IntegerPmc ? smallDifference(this.value, value.value) : NaN;
    return Number.isSafeInteger(result) ? new IntegerPmc(result) : super.subtract(value, destination);
  }

  override subtractInt(value: Int, destination: Pmc): Pmc {
    const result = smallDifference(this.value, value);
    return Number.isSafeInteger(result) ? new IntegerPmc(result) : super.subtractInt(value, destination);
  }

  override subtractFloat(value: number): Pmc {
    return vm.boxNumber(this.getNumber() - value);
  }

  override iSubtract(value: Pmc): void {
    if (value instanceof IntegerPmc) this.iSubtractInt(value.value);
    else super.iSubtract(value);
  }

  override iSubtractInt(value: Int): void {
    const result = smallDifference(this.value, value);
    if (Number.isSafeInteger(result)) this.value = result;
    else super.iSubtractInt(value);
  }

  override multiply(value: Pmc, destination: Pmc): Pmc {
    const result = value instanceof IntegerPmc ? smallProduct(this.value, value.value) : NaN;
    return Number.isSafeInteger(result) ? new IntegerPmc(result) : super.multiply(value, destination);
  }

  override multiplyInt(value: Int, destination: Pmc): Pmc {
    const result = smallProduct(this.value, value);
    return Number.isSafeInteger(result) ? new IntegerPmc(result) : super.multiplyInt(value, destination);
  }

  override multiplyFloat(value: number): Pmc {
    return vm.boxNumber(this.getNumber() * value);
  }

  override iMultiplyInt(value: Int): void {
    const result = smallProduct(this.value, value);
    if (Number.isSafeInteger(result)) this.value = result;
    else super.iMultiplyInt(value);
  }

  override modulus(value: Pmc, destination: Pmc): Pmc {
    return value instanceof IntegerPmc
      ? this.modulusInt(value.value, destination)
      : super.modulus(value, destination);
  }

  override modulusInt(value: Int, destination: Pmc): Pmc {
    return value === 0 ? super.modulusInt(value, destination) : new IntegerPmc(moduloInt(this.value, value));
  }

  override increment(): void {
    if (typeof this.value === 'number' || this.value !== MAX_INT) this.value = addInt(this.value, 1);
    else this.become(new BigIntPmc(MAX_INT + 1n));
  }

  override decrement(): void {
    if (typeof this.value === 'number' || this.value !== MIN_INT) this.value = subtractInt(this.value, 1);
    else this.become(new BigIntPmc(MIN_INT - 1n));
  }

  override neg(): Pmc {
    const result = this.clone();
    result.iNeg();
    return result;
  }

  override iNeg(): void {
    if (typeof this.value === 'number') this.value = 0 - this.value;
    else storeExact(this, -this.value);
  }

  override absolute(): Pmc {
    return this.value < 0 ? this.neg() : this.clone();
  }

  override iAbsolute(): void {
    if (this.value < 0) this.iNeg();
  }

  override isEqual(value: Pmc): Truth {
    if (value instanceof IntegerPmc) return this.value === value.value;
    return value.type.name === 'BigInt' ? value.isEqual(this) : this.value === value.getInteger();
  }

  override cmp(value: Pmc): Int {
    return value instanceof IntegerPmc ? compareNumbers(this.value, value.value) : super.cmp(value);
  }
}

function inBase(self: IntegerPmc, base: Int): Str {
  if (base < 2 || base > 36) throw outOfBounds('base out of bounds');
  return self.value.toString(Number(base));
}

/** One bound gives a range between it and 0. A first bound of 0 gives any 32-bit integer, as none does. */
function setRandom(self: IntegerPmc, first: Int = 0, second?: Int): void {
  if (first === 0) {
    self.value = random().integer();
    return;
  }
  const [least, greatest] = second === undefined && first > 0 ? [0, first] : [first, second ?? 0];
  if (least >= greatest) throw outOfBounds(`range start must be less than range end (${least}, ${greatest})`);
  self.value = random().between(least, greatest);
}

export const integerType = definePmc(IntegerPmc, {
  name: 'Integer',
  directUse: 'make',
  provides: ['scalar', 'integer'],
  operators: integerOperators,
  methods: { get_as_base: method(['I'], 'S', inBase), set_random: method(['I?', 'I?'], '', setRandom) },
});
