import { ExceptionType, ParrotError } from '../../errors';
import type { OperatorCases, OperatorTable } from '../../multi/operators';
import { Fraction } from '../../values/fraction';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import type { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import { BigNumberPmc, checkedBase, finite, parseDigits, toMachineInt, versionMethod } from './big-number';
import { type ArithmeticName, compareNumbers, nonZero, operator, type Rules } from './operator-rules';

/** The base that means: take it from the number's prefix, such as `0x`. */
const BASE_BY_PREFIX = 0;

const PREFIXES: readonly (readonly [prefix: string, base: number])[] = [
  ['0x', 16],
  ['0b', 2],
  ['0', 8],
];

function parseInteger(text: string, base: number): bigint | undefined {
  if (text.startsWith('-')) {
    const magnitude = parseMagnitude(text.slice(1), base);
    return magnitude === undefined ? undefined : -magnitude;
  }
  return parseMagnitude(text, base);
}

function parseMagnitude(text: string, base: number): bigint | undefined {
  if (base !== BASE_BY_PREFIX) return parseDigits(text, checkedBase(base));
  const [prefix, namedBase] = PREFIXES.find(([start]) => text.startsWith(start)) ?? ['', 10];
  return text === '0' ? 0n : parseDigits(text.slice(prefix.length), namedBase);
}

/** An exact fraction of any size. */
class RationalPmc extends BigNumberPmc<Fraction> {
  constructor(value = new Fraction(0n)) {
    super(value);
  }

  override clone(): Pmc {
    return new RationalPmc(this.value);
  }

  override getInteger(): Int {
    const { numerator, denominator } = this.value;
    return toMachineInt(numerator / denominator, 'Rational, get_integer(): Number is too big.');
  }

  override getNumber(): number {
    return this.value.toNumber();
  }

  override getBool(): boolean {
    return this.value.numerator !== 0n;
  }

  override getStringKeyedInt(base: Int): Str {
    return this.value.toString(checkedBase(base));
  }

  override setIntegerNative(value: Int): void {
    this.value = fromInt(value);
  }

  override setNumberNative(value: number): void {
    this.value = fromFloat(value);
  }

  override setStringNative(value: Str): void {
    this.setStringKeyedInt(BASE_BY_PREFIX, value);
  }

  /** Text that is not a fraction leaves the value as it was. */
  override setStringKeyedInt(base: Int, value: Str): void {
    const [top, bottom = '1', ...excess] = textOf(value).replace(/\s/g, '').toLowerCase().split('/');
    const numerator = parseInteger(top, Number(base));
    const denominator = parseInteger(bottom, Number(base));
    if (numerator === undefined || denominator === undefined || excess.length > 0) return;
    this.value = new Fraction(numerator, nonZero(denominator));
  }

  override absolute(): Pmc {
    return this.value.numerator < 0n ? this.neg() : this.clone();
  }

  override iAbsolute(): void {
    if (this.value.numerator < 0n) this.iNeg();
  }
}

function fromInt(value: Int): Fraction {
  return new Fraction(BigInt(value));
}

function fromFloat(value: number): Fraction {
  return Fraction.fromNumber(finite(value));
}

function unwrap(pmc: Pmc): RationalPmc {
  return pmc.asBuiltIn(rationalType) as RationalPmc;
}

function refusing(message: string): () => never {
  return () => {
    throw new ParrotError(ExceptionType.Unimplemented, message);
  };
}

function arithmetic(name: ArithmeticName, compute: (a: Fraction, b: Fraction) => Fraction): OperatorTable {
  function rule<Right>(convert: (right: Right) => Fraction) {
    return (left: Pmc, right: Right, result: Pmc): void => {
      unwrap(result).value = compute(unwrap(left).value, convert(right));
    };
  }
  const rules: Rules = {
    INTVAL: rule(fromInt),
    FLOATVAL: rule(fromFloat),
    Integer: rule((right) => fromInt(right.getInteger())),
    Float: rule((right) => fromFloat(right.getNumber())),
    Rational: rule((right) => unwrap(right).value),
  };
  return operator(
    name,
    { ...rules, PMC: refusing(`Rational, ${name}: Not implemented (yet).`) },
    { ...rules, PMC: refusing(`Rational, i_${name}: Not implemented (yet).`) },
  );
}

function comparison(entry: string, floatRefusal: string, answer: (order: number) => unknown): OperatorCases {
  const compare = (left: Pmc, right: Fraction): unknown =>
    answer(compareNumbers(unwrap(left).value.minus(right).numerator, 0));
  return {
    Rational: (left, right: Pmc) => compare(left, unwrap(right).value),
    Integer: (left, right: Pmc) => compare(left, fromInt(right.getInteger())),
    Float: refusing(floatRefusal),
    PMC: refusing(`${entry} not implemented (yet).`),
  };
}

const NO_FLOAT_EQUALITY =
  'Equality to floats can not be checked because of limited machine accuracy.\n' +
  'Approximate the rational and check whether the difference to a value is lower\nthan an epsilon.';

export const rationalType: PmcType = definePmc(RationalPmc, {
  name: 'Rational',
  directUse: 'read',
  library: 'rational',
  provides: ['scalar'],
  operators: {
    ...arithmetic('add', (a, b) => a.plus(b)),
    ...arithmetic('subtract', (a, b) => a.minus(b)),
    ...arithmetic('multiply', (a, b) => a.times(b)),
    ...arithmetic('divide', (a, b) => {
      nonZero(b.numerator);
      return a.dividedBy(b);
    }),
    cmp: comparison('cmp', 'This is going to get implemented soon.', (order) => order),
    isEqual: comparison('is_equal', NO_FLOAT_EQUALITY, (order) => order === 0),
  },
  methods: { version: versionMethod },
});
