// The digits of C's `%f`, `%e` and `%g` for a finite number that is not negative.
// JavaScript's own are as exact, but round a tie up where C rounds it to even, and stop at 100 places.

const MAX_NATIVE_PLACES = 100;
const MAX_NATIVE_FIXED = 1e21;
const LEAST_PLAIN_EXPONENT = -4;
/** `%g` gives anything less an exponent. */
export const LEAST_PLAIN = 1e-4;

/** Only an odd multiple of 2^-(places + 1) can lie halfway between two decimals of that many places. */
function mayBeTie(value: number, places: number): boolean {
  return (value * 2 ** (places + 1)) % 2 === 1;
}

/** The digits of `value * 10^places`, rounded half to even. */
function scaledDigits(value: number, places: number): string {
  let whole = value;
  let denominator = 1n;
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  let numerator = BigInt(whole);
  if (places >= 0) numerator *= 10n ** BigInt(places);
  else denominator *= 10n ** BigInt(-places);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  const roundsUp = excess > 0n || (excess === 0n && quotient % 2n === 1n);
  return String(roundsUp ? quotient + 1n : quotient);
}

function withPoint(digits: string, places: number): string {
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function fixedDigits(value: number, places: number): string {
  if (places <= MAX_NATIVE_PLACES && value < MAX_NATIVE_FIXED && !mayBeTie(value, places)) {
    return value.toFixed(places);
  }
  return withPoint(scaledDigits(value, places).padStart(places + 1, '0'), places);
}

interface Scientific {
  readonly mantissa: string;
  readonly exponent: number;
}

function scientific(value: number, places: number): Scientific {
  const [mantissa, exponentText] = value.toExponential(Math.min(places, MAX_NATIVE_PLACES)).split('e');
  const exponent = Number(exponentText);
  if (places <= MAX_NATIVE_PLACES && !mayBeTie(value, places - exponent)) return { mantissa, exponent };
  return {
    mantissa: withPoint(scaledDigits(value, places - exponent).padStart(places + 1, '0'), places),
    exponent,
  };
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function exponentialDigits(value: number, places: number): string {
  const { mantissa, exponent } = scientific(value, places);
  return mantissa + exponentSuffix(exponent);
}

function withoutTrailingZeros(digits: string): string {
  if (!digits.includes('.')) return digits;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, digits[end - 1] === '.' ? end - 1 : end);
}

/** Saves a second conversion where JavaScript too writes no exponent, and the value is too fine for a tie. */
function plainDigits(value: number, places: number): string | undefined {
  const isCoarse = Number.isInteger(value * 2 ** (places - LEAST_PLAIN_EXPONENT + 1));
  if (value < LEAST_PLAIN || places >= MAX_NATIVE_PLACES || isCoarse) return undefined;
  const digits = value.toPrecision(places + 1);
  return digits.includes('e') ? undefined : digits;
}

export function generalDigits(value: number, precision: number, keepsZeros: boolean): string {
  const places = Math.max(precision, 1) - 1;
  const plain = plainDigits(value, places);
  if (plain !== undefined) return keepsZeros ? plain : withoutTrailingZeros(plain);
  const { mantissa, exponent } = scientific(value, places);
  const isPlain = exponent >= LEAST_PLAIN_EXPONENT && exponent <= places;
  const digits = isPlain ? fixedDigits(value, places - exponent) : mantissa;
  return (keepsZeros ? digits : withoutTrailingZeros(digits)) + (isPlain ? '' : exponentSuffix(exponent));
}
