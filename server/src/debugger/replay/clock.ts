import type { DebugHook } from '../../vm/debug-hook';

/**
 * A logical clock, whose unit is the moment: twice the number of instructions started, plus one while the last
 * one's exception is being thrown. A replay passes through the same moments.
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

  /** Runs the debugger's own code, such as an evaluated expression, with a separate instruction budget. */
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
