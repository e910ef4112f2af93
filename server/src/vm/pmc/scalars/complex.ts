import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import type { OperatorTable } from '../../multi/operators';
import { generalDigits } from '../../strings/float-digits';
import {
  type Complex,
  complex,
  complexFunctions,
  difference,
  modulus,
  product,
  quotient,
  sum,
} from '../../values/complex';
import { type Int, numToInt } from '../../values/int';
import { numToText } from '../../values/number-text';
import { type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { FloatPmc } from './float';
import { type ArithmeticName, nonZero, operator, type Rule } from './operator-rules';

const PRINTED_DIGITS = 6;
const NUMERIC_ARRAY = /^(Fixed|Resizable)(Float|Integer)Array$/;
const FIRST_TERM = /^(?:(-) ?)?(\d*(?:\.\d*)?)/;
const SECOND_TERM = /^ ?([-+]) ?(\d*(?:\.\d*)?) ?[ij]$/;

function termValue(sign: string, digits: string, whenEmpty: number): number {
  const magnitude = digits === '' ? whenEmpty : Number(`0${digits}`);
  return sign === '-' ? -magnitude : magnitude;
}

/** Reads `a`, `bi` or `a + bi`. A coefficient of 1 may be left out, and `j` may stand for `i`. */
function parseComplex(text: string): Complex {
  const [first = '', sign = '', digits = ''] = FIRST_TERM.exec(text) ?? [];
  const rest = text.slice(first.length);
  if (rest === '') return complex(termValue(sign, digits, 0));
  if (rest === 'i' || rest === 'j') return complex(0, termValue(sign, digits, 1));
  const second = SECOND_TERM.exec(rest);
  if (second === null) {
    throw new ParrotError(ExceptionType.InvalidStringRepresentation, 'Complex: malformed string');
  }
  return complex(termValue(sign, digits, 0), termValue(second[1], second[2], 1));
}

function signed(value: number, plus: string): string {
  return (
    (value < 0 || Object.is(value, -0) ? '-' : plus) + generalDigits(Math.abs(value), PRINTED_DIGITS, false)
  );
}

function indexOfPart(name: Str): number {
  const index = ['real', 'imag'].indexOf(textOf(name));
  if (index < 0) throw invalidOperation("Complex: key is neither 'real' or 'imag'");
  return index;
}

function indexOfKey(key: Pmc): Int {
  return key.isa('Integer') ? key.getInteger() : indexOfPart(key.getString());
}

function partAt(index: Int): keyof Complex {
  if (index !== 0 && index !== 1) throw invalidOperation('Complex: key must be 0 or 1');
  return index === 0 ? 're' : 'im';
}

/** A complex number. Its parts have the keys 0 and 1, or `real` and `imag`. As a number, it is its modulus. */
export class ComplexPmc extends Pmc {
  constructor(public parts: Complex = complex(0)) {
    super();
  }

  override initPmc(initializer: Pmc): void {
    if (initializer.isa('String')) this.setStringNative(initializer.getString());
    else if (NUMERIC_ARRAY.test(initializer.type.name) && initializer.elements() === 2) {
      this.parts = partsOf(initializer);
    } else throw invalidOperation('Invalid Complex initializer');
  }

  override clone(): Pmc {
    return new ComplexPmc(this.parts);
  }

  override getInteger(): Int {
    return numToInt(modulus(this.parts));
  }

  override getNumber(): number {
    return modulus(this.parts);
  }

  override getString(): Str {
    const { re, im } = this.parts;
    if (!Number.isFinite(re)) return numToText(re);
    return Number.isFinite(im) ? `${signed(re, '')}${signed(im, '+')}i` : numToText(im);
  }

  override getBool(): boolean {
    return this.parts.re !== 0 || this.parts.im !== 0;
  }

  override setIntegerNative(value: Int): void {
    this.parts = complex(Number(value));
  }

  override setNumberNative(value: number): void {
    this.parts = complex(value);
  }

  override setStringNative(value: Str): void {
    this.parts = parseComplex(textOf(value));
  }

  override setPmc(value: Pmc): void {
    if (value.isa('Complex')) this.parts = partsOf(value);
    else this.setStringNative(value.getString());
  }

  override getNumberKeyedInt(index: Int): number {
    return partAt(index) === 're' ? this.parts.re : this.parts.im;
  }

  override getNumberKeyedStr(name: Str): number {
    return this.getNumberKeyedInt(indexOfPart(name));
  }

  override getNumberKeyed(key: Pmc): number {
    return this.getNumberKeyedStr(key.getString());
  }

  override getIntegerKeyedStr(name: Str): Int {
    return numToInt(this.getNumberKeyedStr(name));
  }

  override getIntegerKeyed(key: Pmc): Int {
    return numToInt(this.getNumberKeyed(key));
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return new FloatPmc(this.getNumberKeyedInt(index));
  }

  override getPmcKeyedStr(name: Str): Pmc {
    return this.getPmcKeyedInt(indexOfPart(name));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedInt(indexOfKey(key));
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    const { re, im } = this.parts;
    this.parts = partAt(index) === 're' ? complex(value, im) : complex(re, value);
  }

  override setNumberKeyedStr(name: Str, value: number): void {
    this.setNumberKeyedInt(indexOfPart(name), value);
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    this.setNumberKeyedInt(indexOfKey(key), value);
  }

  override setIntegerKeyedStr(name: Str, value: Int): void {
    this.setNumberKeyedStr(name, Number(value));
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setNumberKeyed(key, Number(value));
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    this.setNumberKeyedStr(name, value.getNumber());
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.setNumberKeyed(key, value.getNumber());
  }

  override neg(): Pmc {
    return new ComplexPmc(complex(-this.parts.re, -this.parts.im));
  }

  override iNeg(): void {
    this.setPmc(this.neg());
  }

  override absolute(): Pmc {
    return vm.boxNumber(this.getNumber());
  }

  override iAbsolute(): void {
    this.become(new FloatPmc(this.getNumber()));
  }
}

function partsOf(pmc: Pmc): Complex {
  return complex(pmc.getNumberKeyedInt(0), pmc.getNumberKeyedInt(1));
}

function store(pmc: Pmc, { re, im }: Complex): void {
  pmc.setNumberKeyedInt(0, re);
  pmc.setNumberKeyedInt(1, im);
}

function arithmetic(
  name: ArithmeticName,
  withComplex: (a: Complex, b: Complex) => Complex,
  withReal: (a: Complex, b: number) => Complex,
): OperatorTable {
  const real: Rule<Int> = (left, right, result) => store(result, withReal(partsOf(left), Number(right)));
  return operator(name, {
    INTVAL: real,
    FLOATVAL: real,
    Complex: (left, right, result) => store(result, withComplex(partsOf(left), partsOf(right))),
    PMC: (left, right, result) => real(left, right.getNumber(), result),
  });
}

function equal(a: Complex, b: Complex): boolean {
  return a.re === b.re && a.im === b.im;
}

function functionMethods(): Record<string, NativeMethod<ComplexPmc>> {
  const entries = Object.entries(complexFunctions).map(
    ([name, compute]) =>
      [name, method([], 'P', (self: ComplexPmc) => new ComplexPmc(compute(self.parts)))] as const,
  );
  return Object.fromEntries(entries);
}

function raise(self: ComplexPmc, exponent: Pmc): Pmc {
  const logarithm = new ComplexPmc(complexFunctions.ln(self.parts)).multiply(exponent, vm.nullPmc);
  return new ComplexPmc(complexFunctions.exp(partsOf(logarithm)));
}

export const complexType = definePmc(ComplexPmc, {
  name: 'Complex',
  directUse: 'read',
  provides: ['complex', 'scalar'],
  operators: {
    ...arithmetic('add', sum, (z, x) => complex(z.re + x, z.im)),
    ...arithmetic('subtract', difference, (z, x) => complex(z.re - x, z.im)),
    ...arithmetic('multiply', product, (z, x) => complex(z.re * x, z.im * x)),
    ...arithmetic('divide', quotient, (z, x) => complex(z.re / nonZero(x), z.im / x)),
    isEqual: {
      Complex: (left, right: Pmc) => equal(partsOf(left), partsOf(right)),
      PMC: (left, right: Pmc) => equal(partsOf(left), complex(right.getNumber())),
    },
  },
  methods: { ...functionMethods(), pow: method(['P'], 'P', raise) },
});
