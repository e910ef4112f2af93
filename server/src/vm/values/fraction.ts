import { BigFloat } from './big-float';

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** An exact ratio of integers, in lowest terms and with a positive denominator. */
export class Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;

  /** The denominator must not be zero. */
  constructor(numerator: bigint, denominator = 1n) {
    const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  /** The number must be finite. */
  static fromNumber(value: number): Fraction {
    let whole = value;
    let denominator = 1n;
    for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
    return new Fraction(BigInt(whole), denominator);
  }

  negated(): Fraction {
    return new Fraction(-this.numerator, this.denominator);
  }

  plus(other: Fraction): Fraction {
    const numerator = this.numerator * other.denominator + other.numerator * this.denominator;
    return new Fraction(numerator, this.denominator * other.denominator);
  }

  minus(other: Fraction): Fraction {
    return this.plus(other.negated());
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  /** The divisor must not be zero. */
  dividedBy(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  /** Cut towards zero, as GMP does. */
  toNumber(): number {
    return new BigFloat(this.numerator).dividedBy(new BigFloat(this.denominator)).toNumber();
  }

  toString(base: number): string {
    const numerator = this.numerator.toString(base);
    return this.denominator === 1n ? numerator : `${numerator}/${this.denominator.toString(base)}`;
  }
}
