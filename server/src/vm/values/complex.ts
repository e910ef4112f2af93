// Complex arithmetic and the elementary functions, on the branches that Parrot chooses.
import { divisionByZero } from '../errors';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

type ComplexFunction = (z: Complex) => Complex;

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export function modulus(z: Complex): number {
  return Math.sqrt(z.re * z.re + z.im * z.im);
}

export function sum(a: Complex, b: Complex): Complex {
  return complex(a.re + b.re, a.im + b.im);
}

export function difference(a: Complex, b: Complex): Complex {
  return complex(a.re - b.re, a.im - b.im);
}

export function product(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function quotient(a: Complex, b: Complex): Complex {
  if (b.re === 0 && b.im === 0) throw divisionByZero();
  if (a.im === 0 && b.im === 0) return complex(a.re / b.re);
  const norm = b.re * b.re + b.im * b.im;
  const numerator = product(a, complex(b.re, -b.im));
  return complex(numerator.re / norm, numerator.im / norm);
}

const ONE = complex(1);
const I = complex(0, 1);

const timesI: ComplexFunction = (z) => complex(-z.im, z.re);
const overI: ComplexFunction = (z) => complex(z.im, -z.re);

/** Turns -0 into 0, which would otherwise be printed with its sign. */
const withoutNegativeZero: ComplexFunction = (z) => complex(z.re + 0, z.im + 0);

/** Unlike `quotient`, gives NaN for 0. */
const reciprocal: ComplexFunction = (z) => {
  const norm = z.re * z.re + z.im * z.im;
  return complex(z.re / norm, -z.im / norm);
};

function oneOver(compute: ComplexFunction): ComplexFunction {
  return (z) => {
    const value = compute(z);
    const { re, im } = reciprocal(value);
    return complex(value.re === 0 ? 0 : re, value.im === 0 ? 0 : im);
  };
}

function ofReciprocal(compute: ComplexFunction): ComplexFunction {
  return (z) => compute(reciprocal(z));
}

const ln: ComplexFunction = (z) => complex(Math.log(modulus(z)), Math.atan2(z.im + 0, z.re + 0));

/** `e^(πi)` is exactly -1. */
const exp: ComplexFunction = ({ re, im }) =>
  complex(Math.exp(re) * Math.cos(im), im === Math.PI ? 0 : Math.exp(re) * Math.sin(im));

const sqrt: ComplexFunction = (z) => {
  const im = Math.sqrt((modulus(z) - z.re) / 2);
  return complex(Math.sqrt((modulus(z) + z.re) / 2), z.im < 0 ? -im : im);
};

const sinh: ComplexFunction = ({ re, im }) =>
  complex(Math.sinh(re) * Math.cos(im), im === 0 ? 0 : Math.cosh(re) * Math.sin(im));

const cosh: ComplexFunction = ({ re, im }) =>
  complex(Math.cosh(re) * Math.cos(im), re === 0 || im === 0 ? 0 : Math.sinh(re) * Math.sin(im));

const sin: ComplexFunction = (z) => withoutNegativeZero(overI(sinh(timesI(z))));
const cos: ComplexFunction = (z) => cosh(timesI(z));
const tanh: ComplexFunction = (z) => quotient(sinh(z), cosh(z));

/** The cosine of the angle whose sine is `z`. */
const cosineFor: ComplexFunction = (z) => sqrt(difference(ONE, product(z, z)));

const asin: ComplexFunction = (z) => withoutNegativeZero(overI(ln(sum(cosineFor(z), timesI(z)))));

const acos: ComplexFunction = (z) => sum(complex(Math.PI / 2), overI(ln(sum(cosineFor(z), overI(z)))));

const atan: ComplexFunction = (z) => {
  const twice = timesI(ln(quotient(sum(I, z), difference(I, z))));
  return complex(twice.re / 2 + 0, twice.im / 2);
};

const asinh: ComplexFunction = (z) => timesI(asin(overI(z)));
const acosh: ComplexFunction = (z) => timesI(acos(z));
const atanh: ComplexFunction = (z) => timesI(atan(overI(z)));

export const complexFunctions = {
  ln,
  exp,
  sqrt,
  sin,
  cos,
  tan: (z) => quotient(sin(z), cos(z)),
  cot: (z) => quotient(cos(z), sin(z)),
  sec: (z) => quotient(ONE, cos(z)),
  csc: (z) => quotient(ONE, sin(z)),
  asin,
  acos,
  atan,
  acot: ofReciprocal(atan),
  asec: ofReciprocal(acos),
  acsc: ofReciprocal(asin),
  sinh,
  cosh,
  tanh,
  coth: oneOver(tanh),
  sech: oneOver(cosh),
  csch: oneOver(sinh),
  asinh,
  acosh,
  atanh,
  acoth: ofReciprocal(atanh),
  asech: ofReciprocal(acosh),
  acsch: ofReciprocal(asinh),
} satisfies Record<string, ComplexFunction>;
