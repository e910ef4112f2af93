// The generator of POSIX's `drand48`, so that a seed gives the same numbers as on Parrot.
import { perInterpreter, vm } from '../current';
import { Buffer } from '../host/platform';
import { addInt, type Int, numToInt, subtractInt } from './int';
import { lowWord, unboxed, WORD } from './int-words';

/** The 48-bit state is split into a high 32-bit word and this many low bits, so that each product fits in 32 bits. */
const LOW_BITS = 16;
const LOW_MASK = 0xffff;
const MULTIPLIER = 0x5deece66d;
const MULTIPLIER_HIGH = 0x5deec;
const INCREMENT = 0xb;
const SEED_PADDING = 0x330e;

class Rand48 {
  private high = 0;
  private low = 0;

  constructor(seed: Int) {
    this.seed(seed);
  }

  seed(seed: Int): void {
    this.high = lowWord(seed);
    this.low = SEED_PADDING;
  }

  /** Any signed 32-bit integer. */
  integer(): number {
    const low = (Math.imul(this.low, MULTIPLIER & LOW_MASK) + INCREMENT) | 0;
    const carry = low >>> LOW_BITS;
    this.high = (Math.imul(this.high, MULTIPLIER) + Math.imul(this.low, MULTIPLIER_HIGH) + carry) | 0;
    this.low = low & LOW_MASK;
    return this.high;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    const high = this.integer() >>> 0;
    return (high + this.low / (LOW_MASK + 1)) / WORD;
  }

  /** Both ends are included. */
  between(least: Int, greatest: Int): Int {
    if (
      typeof least === 'number' &&
      typeof greatest === 'number' &&
      least <= greatest &&
      greatest - least < WORD
    )
      return unboxed(least + Math.trunc((greatest - least + 1) * this.fraction()));
    const count = Number(addInt(subtractInt(greatest, least), 1));
    return addInt(least, numToInt(count * this.fraction()));
  }
}

export const random = perInterpreter(() => new Rand48(Buffer.from(vm.host.entropy(4)).readUInt32LE()));
