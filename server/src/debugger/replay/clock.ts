import type { DebugHook } from '../../vm/debug-hook';

/**
 * Tells the time of a run in moments: twice the number of instructions begun, and one more while
 * an exception that the last of them threw is on its way. A replay passes through the same moments.
 */
export class Clock {
  /** The count of instructions at which the hook's budget will be 0. */
  private horizon = 0;

  constructor(private readonly hook: DebugHook) {}

  get moment(): number {
    return 2 * (this.horizon - this.hook.budget);
  }

  reset(): void {
    this.horizon = this.hook.budget = 0;
  }

  /** Lets the program run until a moment, or the first instruction after it. */
  runUntil(moment: number): void {
    const now = this.moment / 2;
    this.hook.budget = Math.max(Math.ceil(moment / 2) - now - 1, 0);
    this.horizon = now + this.hook.budget;
  }

  /** Runs code that is not the program's, with a budget of its own. */
  whileStopped<Result>(budget: number, run: () => Result): Result {
    const saved = this.hook.budget;
    this.hook.budget = budget;
    try {
      return run();
    } finally {
      this.hook.budget = saved;
    }
  }
}
