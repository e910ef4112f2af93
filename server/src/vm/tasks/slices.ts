/** In turns of a loop, calls and returns. */
const SLICE = 10_000;
/** With a seed, slices are up to this long: short ones find races. */
const LONGEST_SEEDED_SLICE = 2 ** 10;
/** The most that V8 keeps as a small integer. */
const ENDLESS = 2 ** 30 - 1;

/** Decides how long a task runs and which is next. Work is counted, not time, so that a run can be repeated. */
export class Slices {
  /** Generated code counts this down, and gives way when it is below 0. */
  left = ENDLESS;
  private state: number | undefined;

  constructor(seed: number | undefined) {
    this.state = seed;
  }

  start(isConcurrent: boolean): void {
    if (!isConcurrent) this.left = ENDLESS;
    else if (this.state === undefined) this.left = SLICE;
    // Every scale is as likely as another, so that some slices end at once and others let work get done.
    else this.left = this.below(LONGEST_SEEDED_SLICE >> this.below(Math.log2(LONGEST_SEEDED_SLICE)));
  }

  /** The position of the task to run next, of so many that are ready. */
  choose(count: number): number {
    return this.state === undefined ? 0 : this.below(count);
  }

  /** By a linear congruential generator, whose high bits are the good ones. */
  private below(limit: number): number {
    this.state = (Math.imul(this.state ?? 0, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0;
    return Math.floor((mixed / 2 ** 32) * limit);
  }
}
