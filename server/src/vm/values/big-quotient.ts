const LONG = 2n ** 2048n;
const KEPT_BITS = 128n;
const FEWEST_LEFT = 2n ** 64n;
const MOST_LEFT = 2n ** 640n;

/** An upper estimate of the bit length, found by shifting so that each step copies less than the last. */
function roughLength(value: bigint): bigint {
  let step = 2048n;
  while (value >> (2n * step) !== 0n) step *= 2n;
  let length = 0n;
  for (let rest = value; step >= 32n; step /= 2n) {
    const higher = rest >> step;
    if (higher === 0n) continue;
    rest = higher;
    length += step;
  }
  return length + 32n;
}

/** The previous shift, tried first because successive divisors tend to have a similar length. */
let lastDropped = 0n;

/** How many low bits to drop from a long value, so that about `KEPT_BITS` are left. */
function bitsToDrop(value: bigint): bigint {
  const left = value >> lastDropped;
  if (left < FEWEST_LEFT || left > MOST_LEFT) lastDropped = roughLength(value) - KEPT_BITS;
  return lastDropped;
}

/** Rounds down. V8 divides two long numbers slowly even where their leading bits settle the quotient. */
export function floorQuotient(a: bigint, b: bigint): bigint {
  if (b > LONG && a > 0n) {
    const dropped = bitsToDrop(b);
    const [high, divisor] = [a >> dropped, b >> dropped];
    const least = high / (divisor + 1n);
    if (least === (high + 1n) / divisor) return least;
  }
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}
