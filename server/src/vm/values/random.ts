// The generator of POSIX's `drand48`, so that a seed gives the same numbers as on Parrot.
import { perInterpreter, vm } from '../current';
import { addInt, andInt, type Int, numToInt, subtractInt } from './int';

/** The 48 bits of state are held as two halves, whose products a double holds exactly. */
const HALF = 2 ** 24;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT = 0xb;
const SEED_PADDING = 0x330e;

class Rand48 {
  private high = 0;
  private low = 0;

  constructor(seed: Int) {
    this.seed(seed);
  }

  seed(seed: Int): void {
    const state = Number(andInt(seed, 0xffffffff)) * 2 ** 16 + SEED_PADDING;
    this.high = (state / HALF) | 0;
    this.low = state & (HALF - 1);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    const carry = Math.floor((this.low * MULTIPLIER_LOW + INCREMENT) / HALF);
    const high = Math.imul(this.high, MULTIPLIER_LOW) + Math.imul(this.low, MULTIPLIER_HIGH) + carry;
    this.high = high & (HALF - 1);
    this.low = (Math.imul(this.low, MULTIPLIER_LOW) + INCREMENT) & (HALF - 1);
    return (this.high + this.low / HALF) / HALF;
  }

  /** Any signed 32-bit integer. */
  integer(): number {
    return (this.fraction() * 2 ** 32) | 0;
  }

  /** Both ends are included. */
  between(least: Int, greatest: Int): Int {
    const count = Number(addInt(subtractInt(greatest, least), 1));
    return addInt(least, numToInt(count * this.fraction()));
  }
}

export const random = perInterpreter(() => new Rand48(Buffer.from(vm.host.entropy(4)).readUInt32LE()));
