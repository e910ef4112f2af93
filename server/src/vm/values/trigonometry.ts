// V8 reduces an angle beyond about a million with exact arithmetic, ten times as slowly as a smaller one.
// Up to a billion, short pieces of pi/2 do it as well: each product with the number of turns is exact.

const SLOW_FROM = 2 ** 20;
const EXACT_UNTIL = 2 ** 30;

/** Pi/2 times 2^160. */
const SCALED_HALF_PI = 0x1921fb54442d18469898cc51701b839a252049c11n;
const SCALE_BITS = 160;
const PIECE_BITS = 23;

const PIECES = Array.from({ length: 6 }, (_, index) => {
  const shift = SCALE_BITS + 1 - PIECE_BITS * (index + 1);
  return Number(BigInt.asUintN(PIECE_BITS, SCALED_HALF_PI >> BigInt(shift))) * 2 ** (shift - SCALE_BITS);
});

/** The sine of `angle` plus `quarters` right angles. */
function turnedSine(angle: number, quarters: number): number {
  const turns = Math.round(angle * (2 / Math.PI));
  // The remainder is high + low, where low gathers what each subtraction rounds away.
  let high = angle;
  let low = 0;
  for (let index = 0; index < PIECES.length; index++) {
    const part = turns * PIECES[index];
    const next = high - part;
    const taken = high - next;
    low += high - (next + taken) + (taken - part);
    high = next;
  }
  const remainder = high + low;
  const rest = low - (remainder - high);
  const quadrant = (turns + quarters) & 3;
  const value = quadrant & 1 ? smallCosine(remainder, rest) : smallSine(remainder, rest);
  return quadrant & 2 ? -value : value;
}

/** The terms of the Taylor series from x^`first` on, over that power. Enough of them for up to pi/4. */
function taylorTail(first: number): number[] {
  const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
  return Array.from({ length: 8 }, (_, index) => (index % 2 === 0 ? 1 : -1) / factorial(first + 2 * index));
}

const SINE_TAIL = taylorTail(3);
const COSINE_TAIL = taylorTail(4);

function polynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let index = coefficients.length - 1; index >= 0; index--) sum = sum * x + coefficients[index];
  return sum;
}

function smallSine(x: number, rest: number): number {
  const square = x * x;
  return x + (rest * (1 - square / 2) - x * square * polynomial(SINE_TAIL, square));
}

function smallCosine(x: number, rest: number): number {
  const square = x * x;
  const leading = 1 - square / 2;
  const roundedAway = 1 - leading - square / 2;
  return leading + (roundedAway + (square * square * polynomial(COSINE_TAIL, square) - x * rest));
}

function isLarge(angle: number): boolean {
  return Math.abs(angle) >= SLOW_FROM && Math.abs(angle) < EXACT_UNTIL;
}

export function sine(angle: number): number {
  return isLarge(angle) ? turnedSine(angle, 0) : Math.sin(angle);
}

export function cosine(angle: number): number {
  return isLarge(angle) ? turnedSine(angle, 1) : Math.cos(angle);
}
