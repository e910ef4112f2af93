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
import { nonZero } from './operator-rules';

/** A BigNum prints as many digits as this many bits hold, plus two. */
const SHOWN_BITS = 64;

function fromInt(value: Int): BigFloat {
  return new BigFloat(BigInt(value));
}

function fromFloat(value: number): BigFloat {
  return BigFloat.fromNumber(finite(value));
}

/** The exponent follows `@`, or `e` in a base in which that is no digit. */
function parse(text: string, base: number): BigFloat | undefined {
  const [mantissa, exponentText = '0'] = text.replace(/\s/g, '').split(base <= 10 ? /[eE@]/ : '@');
  const [whole, fraction = ''] = mantissa.replace(/^-/, '').split(/\.(.*)/);
  const digits = parseDigits(whole + fraction, base);
  const exponent = parseInt(exponentText, base);
  if (digits === undefined || !Number.isSafeInteger(exponent)) return undefined;
  return new BigFloat(mantissa.startsWith('-') ? -digits : digits).scaled(base, exponent - fraction.length);
}

/** A float of high precision. As on Parrot, its string is its significant digits alone: 12.5 gives `125`. */
class BigNumPmc extends BigNumberPmc<BigFloat> {
  constructor(value = fromInt(0)) {
    super(value);
  }

  override clone(): Pmc {
    return new BigNumPmc(this.value);
  }

  override getInteger(): Int {
    return toMachineInt(this.value.toBigInt(), 'BigNum: number too big');
  }

  override getNumber(): number {
    return this.value.toNumber();
  }

  override getBool(): boolean {
    return this.value.sign !== 0;
  }

  override getRepr(): Str {
    return `${textOf(this.getString())}N`;
  }

  override getStringKeyedInt(base: Int): Str {
    return this.value.significantDigits(
      checkedBase(base),
      2 + Math.floor(SHOWN_BITS / Math.log2(Number(base))),
    );
  }

  override setIntegerNative(value: Int): void {
    this.value = fromInt(value);
  }

  override setNumberNative(value: number): void {
    this.value = fromFloat(value);
  }

  /** Text that is not a number leaves the value as it was. */
  override setStringKeyedInt(base: Int, value: Str): void {
    this.value = parse(textOf(value), checkedBase(base)) ?? this.value;
  }

  override setPmc(value: Pmc): void {
    this.value = value instanceof BigNumPmc ? value.value : fromFloat(value.getNumber());
  }
}

function divide(a: BigFloat, b: BigFloat): BigFloat {
  nonZero(b.sign);
  return a.dividedBy(b);
}

function raise(base: BigFloat, exponent: number): BigFloat {
  const power = base.toPower(Math.abs(exponent));
  return exponent < 0 ? divide(fromInt(1), power) : power;
}

export const bigNumType = definePmc(BigNumPmc, {
  name: 'BigNum',
  directUse: 'read',
  provides: ['scalar'],
  operators: bigOperators<BigFloat>({
    name: 'BigNum',
    fromInt,
    fromFloat,
    compare: (a, b) => a.minus(b).sign,
    operations: {
      add: (a, b) => a.plus(b),
      subtract: (a, b) => a.minus(b),
      multiply: (a, b) => a.times(b),
      divide,
      // Parrot's does not round either.
      floorDivide: divide,
    },
  }),
  methods: {
    version: versionMethod,
    pow: method(
      ['P'],
      'P',
      (self, exponent) => new BigNumPmc(raise(self.value, Number(exponent.getInteger()))),
    ),
  },
});
