/** How many bits of mantissa are kept. Results are cut, not rounded, as GMP's are. */
const PRECISION = 192;
const DOUBLE_PRECISION = 53;

function magnitudeOf(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function bitLength(value: bigint): number {
  const digits = magnitudeOf(value).toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** `value * 2^count`, cut towards zero. */
function shift(value: bigint, count: number): bigint {
  return value < 0n ? -(-value << BigInt(count)) : value << BigInt(count);
}

/** A binary floating-point number of fixed, high precision: `mantissa * 2^exponent`. */
export class BigFloat {
  private readonly mantissa: bigint;
  private readonly exponent: number;

  constructor(mantissa: bigint, exponent = 0) {
    const excess = bitLength(mantissa) - PRECISION;
    this.mantissa = shift(mantissa, -excess);
    this.exponent = mantissa === 0n ? 0 : exponent + excess;
  }

  /** The number must be finite. */
  static fromNumber(value: number): BigFloat {
    let whole = value;
    let exponent = 0;
    for (; !Number.isInteger(whole); whole *= 2) exponent--;
    return new BigFloat(BigInt(whole), exponent);
  }

  get sign(): number {
    return Math.sign(Number(this.mantissa));
  }

  negated(): BigFloat {
    return new BigFloat(-this.mantissa, this.exponent);
  }

  plus(other: BigFloat): BigFloat {
    if (this.sign === 0 || other.sign === 0) return this.sign === 0 ? other : this;
    const exponent = Math.max(this.exponent, other.exponent) - PRECISION;
    const sum =
      shift(this.mantissa, this.exponent - exponent) + shift(other.mantissa, other.exponent - exponent);
    return new BigFloat(sum, exponent);
  }

  minus(other: BigFloat): BigFloat {
    return this.plus(other.negated());
  }

  times(other: BigFloat): BigFloat {
    return new BigFloat(this.mantissa * other.mantissa, this.exponent + other.exponent);
  }

  /** The divisor must not be zero. */
  dividedBy(other: BigFloat): BigFloat {
    const quotient = shift(this.mantissa, PRECISION) / other.mantissa;
    return new BigFloat(quotient, this.exponent - other.exponent - PRECISION);
  }

  /** The count must not be negative. */
  toPower(count: number): BigFloat {
    if (count === 0) return new BigFloat(1n);
    const root = this.toPower(Math.floor(count / 2));
    return count % 2 === 0 ? root.times(root) : root.times(root).times(this);
  }

  /** `this * base^count`. */
  scaled(base: number, count: number): BigFloat {
    const factor = new BigFloat(BigInt(base)).toPower(Math.abs(count));
    return count < 0 ? this.dividedBy(factor) : this.times(factor);
  }

  /** The whole part; undefined if it has more bits than are kept. */
  toBigInt(): bigint | undefined {
    return this.exponent > 0 ? undefined : shift(this.mantissa, this.exponent);
  }

  toNumber(): number {
    const fraction = Number(shift(this.mantissa, DOUBLE_PRECISION - PRECISION)) / 2 ** (DOUBLE_PRECISION - 1);
    return fraction * 2 ** (this.exponent + PRECISION - 1);
  }

  /** The sign and the leading digits, rounded to `count`, with no point, exponent or trailing zeros. */
  significantDigits(base: number, count: number): string {
    if (this.sign === 0) return '';
    const wholeDigits = Math.floor((this.exponent + PRECISION) / Math.log2(base));
    const longer = magnitudeOf(this.scaled(base, count + 2 - wholeDigits).toBigInt() ?? 0n);
    const unit = BigInt(base) ** BigInt(longer.toString(base).length - count);
    const digits = ((longer + unit / 2n) / unit).toString(base).replace(/0+$/, '');
    return this.sign < 0 ? `-${digits}` : digits;
  }
}
