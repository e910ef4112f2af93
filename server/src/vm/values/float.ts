import { cosine, sine } from './trigonometry';

/** Has the sign of the divisor, and `a mod 0` is `a`. */
export function moduloNum(a: number, b: number): number {
  return b === 0 ? a : a - b * Math.floor(a / b);
}

/** As C's `pow`, for which 1 to any power, and -1 to an infinite one, is 1. */
export function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

/** The functions that are both ops and methods of Float. */
export const floatFunctions = {
  acos: Math.acos,
  acot: (x) => Math.atan(1 / x),
  asec: (x) => Math.acos(1 / x),
  asin: Math.asin,
  atan: Math.atan,
  cos: cosine,
  cosh: Math.cosh,
  cot: (x) => 1 / Math.tan(x),
  coth: (x) => 1 / Math.tanh(x),
  csc: (x) => 1 / Math.sin(x),
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
  log2: (x) => Math.log(x) / Math.LN2,
  sec: (x) => 1 / Math.cos(x),
  sech: (x) => 1 / Math.cosh(x),
  sin: sine,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  tan: Math.tan,
  tanh: Math.tanh,
} satisfies Record<string, (x: number) => number>;

/** A base of `1 - d` to the power `n` is below `e ** (-n * d)`, which from here on is far below the least float. */
const VANISHING = 800;

/** By repeated squaring, which rounds differently from `power`. */
export function integerPower(base: number, exponent: number): number {
  const count = Math.abs(exponent);
  // Multiplying numbers near 0 is slow.
  const result = base > 0 && count * (1 - base) > VANISHING ? 0 : productOfSquares(base, count);
  return exponent < 0 ? 1 / result : result;
}

function productOfSquares(base: number, count: number): number {
  let result = 1;
  let square = base;
  for (let rest = count; rest > 0; rest = rest < 2 ** 31 ? rest >> 1 : Math.floor(rest / 2)) {
    if (rest & 1) result *= square;
    square *= square;
  }
  return result;
}
