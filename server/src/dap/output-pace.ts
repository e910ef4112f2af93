import type { Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';

/** A million characters a second in long lines, or about 17,000 short lines. */
const DEBUG_CONSOLE_WEIGHT_PER_MS = 1000;

/** Tells when the editor has taken output, and so when the program may print more. */
export class OutputPace {
  /**
   * VS Code reads all that it is sent, and queues it in front of a stop for a console that draws slowly. As it does
   * not say when that has caught up, it gets output at a fixed rate.
   */
  isRateLimited = false;
  private shownAt = 0;

  constructor(private readonly toEditor: Writable) {}

  /** For output of this weight, which has just been written. */
  async taken(weight: number): Promise<void> {
    // Writes complete in order, so an empty one tells when those before it have left.
    await new Promise((resolve) => this.toEditor.write('', resolve));
    if (!this.isRateLimited) return;
    const now = performance.now();
    this.shownAt = Math.max(this.shownAt, now) + weight / DEBUG_CONSOLE_WEIGHT_PER_MS;
    await delay(this.shownAt - now);
  }
}
