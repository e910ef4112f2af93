import { outOfBounds } from '../../errors';
import { floorQuotient } from '../../values/big-quotient';
import { BigFloat } from '../../values/big-float';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import {
  BigNumberPmc,
  bigOperators,
  checkedBase,
  finite,
  parseDigits,
  toMachineInt,
  versionMethod,
} from './big-number';
import { compareNumbers, nonZero } from './operator-rules';

/** An integer of any size. */
export class BigIntPmc extends BigNumberPmc<bigint> {
  constructor(value = 0n) {
    super(value);
  }

  override clone(): Pmc {
    return new BigIntPmc(this.value);
  }

  override getInteger(): Int {
    return toMachineInt(this.value, 'bigint_get_long: number too big');
  }

  override getNumber(): number {
    return new BigFloat(this.value).toNumber();
  }

  override getBool(): boolean {
    return this.value !== 0n;
  }

  override getRepr(): Str {
    return `${this.value}L`;
  }

  override getStringKeyedInt(base: Int): Str {
    return this.value.toString(checkedBase(base));
  }

  override setIntegerNative(value: Int): void {
    this.value = BigInt(value);
  }

  override setNumberNative(value: number): void {
    this.value = BigInt(Math.trunc(finite(value)));
  }

  /** Text that is not a number leaves the value as it was. */
  override setStringKeyedInt(base: Int, value: Str): void {
    const text = textOf(value).replace(/\s/g, '');
    const magnitude = parseDigits(text.replace(/^-/, ''), checkedBase(base));
    if (magnitude !== undefined) this.value = text.startsWith('-') ? -magnitude : magnitude;
  }

  override setPmc(value: Pmc): void {
    this.value = value instanceof BigIntPmc ? value.value : BigInt(value.getInteger());
  }

  // The commonest cases of the table below, without the search for them.
  override add(value: Pmc, destination: Pmc): Pmc {
    const right = wholeValueOf(value);
    return right === undefined ? super.add(value, destination) : new BigIntPmc(this.value + right);
  }

  override subtract(value: Pmc, destination: Pmc): Pmc {
    const right = wholeValueOf(value);
    return right === undefined ? super.subtract(value, destination) : new BigIntPmc(this.value - right);
  }

  override multiply(value: Pmc, destination: Pmc): Pmc {
    const right = wholeValueOf(value);
    return right === undefined
      ? super.multiply(value, destination)
      : new BigIntPmc(multiply(this.value, right));
  }

  override multiplyInt(value: Int): Pmc {
    return new BigIntPmc(multiply(this.value, BigInt(value)));
  }
}

function wholeValueOf(pmc: Pmc): bigint | undefined {
  if (pmc instanceof BigIntPmc) return pmc.value;
  return pmc.type.name === 'Integer' ? BigInt(pmc.getInteger()) : undefined;
}

/** Rounds down, except that a negative machine integer divides by its magnitude and then negates. */
function divide(a: bigint, b: bigint, isSmall: boolean): bigint {
  if (isSmall && b < 0n) return -divide(a, -b, true);
  return floorQuotient(a, nonZero(b));
}

/** Skips a multiplication by 1, for which V8 would copy the other factor. */
function multiply(a: bigint, b: bigint): bigint {
  if (a === 1n) return b;
  return b === 1n ? a : a * b;
}

/** Never negative. */
function modulus(a: bigint, b: bigint): bigint {
  const remainder = a % nonZero(b);
  if (remainder >= 0n) return remainder;
  return b < 0n ? remainder - b : remainder + b;
}

function exponentFrom(pmc: Pmc): number {
  const exponent = Number(pmc.getInteger());
  if (exponent < 0) throw outOfBounds('The exponent of a big number must not be negative');
  return exponent;
}

export const bigIntType = definePmc(BigIntPmc, {
  name: 'BigInt',
  directUse: 'read',
  provides: ['scalar'],
  operators: bigOperators<bigint>({
    name: 'BigInt',
    fromInt: BigInt,
    compare: compareNumbers,
    operations: {
      add: (a, b) => a + b,
      subtract: (a, b) => a - b,
      multiply,
      divide,
      floorDivide: divide,
      modulus,
    },
  }),
  methods: {
    version: versionMethod,
    pow: method(['P'], 'P', (self, exponent) => new BigIntPmc(self.value ** BigInt(exponentFrom(exponent)))),
  },
});
