// V8 reduces an angle beyond about a million with exact arithmetic, ten times as slowly as a smaller one.
// Up to a billion, short pieces of pi/2 do it as well: each product with the number of turns is exact.

const SLOW_FROM = 2 ** 20;
const EXACT_UNTIL = 2 ** 30;

/** Pi/2 times 2^160. */
const SCALED_HALF_PI = 0x1921fb54442d18469898cc51701b839a252049c11n;
const SCALE_BITS = 160;
const PIECE_BITS = 23;

function piece(index: number, bits: number): number {
  const shift = SCALE_BITS + 1 - PIECE_BITS * index - bits;
  return Number(BigInt.asUintN(bits, SCALED_HALF_PI >> BigInt(shift))) * 2 ** (shift - SCALE_BITS);
}

const FIRST = piece(0, PIECE_BITS);
const SECOND = piece(1, PIECE_BITS);
const THIRD = piece(2, PIECE_BITS);
const FOURTH = piece(3, PIECE_BITS);
const LAST = piece(4, 53);

/** What was lost when `a - b` was rounded to `difference`. */
function roundingOf(a: number, b: number, difference: number): number {
  const taken = a - difference;
  return a - (difference + taken) + (taken - b);
}

/** The sine of `angle` plus `quarters` right angles. */
function turnedSine(angle: number, quarters: number): number {
  const turns = Math.floor(angle * (2 / Math.PI) + 0.5);
  // The remainder is high + low. The first two subtractions are exact, and low gathers what the others lose.
  const exact = angle - turns * FIRST - turns * SECOND;
  const closer = exact - turns * THIRD;
  const high = closer - turns * FOURTH;
  const low =
    roundingOf(exact, turns * THIRD, closer) + roundingOf(closer, turns * FOURTH, high) - turns * LAST;
  const remainder = high + low;
  const rest = low - (remainder - high);
  const quadrant = (turns + quarters) & 3;
  const value = quadrant & 1 ? smallCosine(remainder, rest) : smallSine(remainder, rest);
  return quadrant & 2 ? -value : value;
}

// Taylor series, with enough terms for up to pi/4. They are summed in pairs, which the processor does side by side.

function smallSine(x: number, rest: number): number {
  const z = x * x;
  const square = z * z;
  const near = z * (1 / 120) - square * (1 / 5040 - z * (1 / 362880));
  const far = 1 / 39916800 - z * (1 / 6227020800) + square * (1 / 1307674368000 - z * (1 / 355687428096000));
  const tail = 1 / 6 - (near - square * square * far);
  return x + (rest * (1 - z * 0.5) - x * z * tail);
}

function smallCosine(x: number, rest: number): number {
  const z = x * x;
  const square = z * z;
  const near = z * (1 / 720) - square * (1 / 40320 - z * (1 / 3628800));
  const far =
    1 / 479001600 - z * (1 / 87178291200) + square * (1 / 20922789888000 - z * (1 / 6402373705728000));
  const tail = 1 / 24 - (near - square * square * far);
  const leading = 1 - z * 0.5;
  const roundedAway = 1 - leading - z * 0.5;
  return leading + (roundedAway + (square * tail - x * rest));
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
