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

const SQUARES_TO_ZERO = 2 ** -538;

/** By repeated squaring, which rounds differently from `power`. */
export function integerPower(base: number, exponent: number): number {
  let result = 1;
  let square = base;
  for (let rest = Math.abs(exponent); rest > 0; rest = Math.floor(rest / 2)) {
    // The result can only be 0 now, and multiplying numbers near that is slow.
    if (rest > 1 && square > 0 && square < SQUARES_TO_ZERO)
      return exponent < 0 ? 1 / (result * 0) : result * 0;
    if (rest & 1) result *= square;
    square *= square;
  }
  return exponent < 0 ? 1 / result : result;
}
