// The ops of `math_ops`, `trans_ops` and `obscure_ops`.
import { infallible, type OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { newLike } from '../pmc/new-like';
import { nonZero } from '../pmc/scalars/operator-rules';
import { StringPmc } from '../pmc/scalars/string';
import { floatFunctions, integerPower, power } from '../values/float';
import { absoluteInt, divideInt, type Int, multiplyInt, numToInt, remainderInt } from '../values/int';
import { numToText } from '../values/number-text';
import { random } from '../values/random';

function integerLike(model: Pmc, value: Int): Pmc {
  const result = newLike(model);
  result.setIntegerNative(value);
  return result;
}

function remainderOfPmc(_destination: Pmc, dividend: Pmc, divisor: Int): Pmc {
  nonZero(divisor);
  return integerLike(dividend, remainderInt(dividend.getInteger(), divisor));
}

function floatRemainderOfPmc(_destination: Pmc, dividend: Pmc, divisor: number): Pmc {
  nonZero(divisor);
  const remainder = dividend.getNumber() % divisor;
  return Number.isFinite(remainder)
    ? integerLike(dividend, numToInt(remainder))
    : new StringPmc(numToText(remainder));
}

/** The result has the type of the PMC that the destination held, if any. */
function powerOfPmc(destination: Pmc, base: Pmc, exponent: Int): Pmc {
  const value = power(base.getNumber(), Number(exponent));
  const result = destination === PMCNULL ? vm.newMapped('Float') : newLike(destination);
  result.setNumberNative(value);
  return result;
}

function greatestCommonDivisor(a: Int, b: Int): Int {
  return b === 0 ? absoluteInt(a) : greatestCommonDivisor(b, remainderInt(a, b));
}

function leastCommonMultiple(a: Int, b: Int): Int {
  if (a === 0 || b === 0) return 0;
  return multiplyInt(divideInt(absoluteInt(a), greatestCommonDivisor(a, b)), absoluteInt(b));
}

/** Stops early once the product has wrapped round to 0, so that a huge count is still quick. */
function integerFactorial(count: Int): Int {
  let result: Int = 1;
  for (let factor = 2; factor <= count && result !== 0; factor++) result = multiplyInt(result, factor);
  return result;
}

/** Multiplies from the largest factor down. The order matters, because it affects rounding. */
function floatFactorial(count: Int): number {
  let result = 1;
  for (let factor = Number(count); factor > 1 && result !== Infinity; factor--) result *= factor;
  return result;
}

const mathOps: OpTable = {
  cmod_i_i_i: remainderInt,
  cmod_n_n_n: (a: number, b: number) => a % nonZero(b),
  cmod_p_p_i: remainderOfPmc,
  cmod_p_p_n: floatRemainderOfPmc,
  cmod_p_p_p: (destination: Pmc, a: Pmc, b: Pmc) => remainderOfPmc(destination, a, b.getInteger()),
  rand_i: () => random().integer(),
  rand_i_i: (greatest: Int) => random().between(0, greatest),
  rand_i_i_i: (least: Int, greatest: Int) => random().between(least, greatest),
  rand_n: () => random().fraction(),
  rand_n_n: (limit: number) => limit * random().fraction(),
  rand_n_n_n: (least: number, limit: number) => least + (limit - least) * random().fraction(),
  srand_i: (seed: Int) => random().seed(seed),
  srand_n: (seed: number) => random().seed(numToInt(seed)),
};

const transcendentalOps: OpTable = {
  ...Object.fromEntries(
    Object.entries(floatFunctions).map(([name, compute]) => [`${name}_n_n`, infallible(compute)]),
  ),
  atan_n_n_n: infallible(Math.atan2),
  pow_n_n_n: infallible(power),
  pow_n_n_i: (base: number, exponent: Int) => integerPower(base, Number(exponent)),
  pow_p_p_i: powerOfPmc,
  pow_p_p_n: powerOfPmc,
  pow_p_p_p: (destination: Pmc, a: Pmc, b: Pmc) => powerOfPmc(destination, a, b.getNumber()),
};

const obscureOps: OpTable = {
  covers_n_n: (x: number) => 1 - Math.sin(x),
  exsec_n_n: (x: number) => 1 / Math.cos(x) - 1,
  hav_n_n: (x: number) => (1 - Math.cos(x)) / 2,
  vers_n_n: (x: number) => 1 - Math.cos(x),
  gcd_i_i_i: greatestCommonDivisor,
  lcm_i_i_i: leastCommonMultiple,
  fact_i_i: integerFactorial,
  fact_n_i: floatFactorial,
};

export const mathLibraryOps: OpTable = { ...mathOps, ...transcendentalOps, ...obscureOps };
