import { vm } from './current';
import { Termination } from './errors';
import { Trace, traceText } from './exceptions/backtrace';
import { collectYoungGarbage, heapUsage } from './host/heap';
import { writeError } from './io/standard-streams';

/** V8 collects well before the heap is this full, so what is in it by then is mostly live. */
const FULL = 0.85;
const LONGEST_INTERVAL = 20_000;
/** The most iterations that a loop can claim at once. Unused ones still count, so a high limit adds checks. */
const MOST_TURNS_TAKEN = 31;

/** V8 aborts the process when its heap runs out. This ends the program first, with a report of its own. */
export class MemoryWatch {
  private countdown = 1;
  private interval = 1;
  private lastUsed = 0;

  /** To be called at each call, each turn of a loop that can allocate, and each growth of a collection. */
  tick(weight = 1): void {
    this.countdown -= weight;
    if (this.countdown < 0) this.check();
  }

  /** Ticks in advance for a loop's next iterations and returns how many, so that it can count them in a local. */
  takeTurns(): number {
    const turns = Math.min(this.countdown, MOST_TURNS_TAKEN);
    this.tick(turns + 1);
    return turns;
  }

  private check(): void {
    let { used, limit } = heapUsage();
    if (used > limit * FULL) {
      collectYoungGarbage();
      ({ used, limit } = heapUsage());
    }
    const room = limit * FULL - used;
    if (room < 0) {
      // The report needs the frames.
      vm.leaveDirectCode();
      const megabytes = Math.round(used / 2 ** 20);
      writeError(`Out of memory: the program holds ${megabytes} MB\n${traceText(new Trace(vm.frame))}\n`);
      throw new Termination(1);
    }
    // Look again well before the present rate of growth can use up the room.
    const growthPerTick = Math.max(used - this.lastUsed, 1) / this.interval;
    this.interval = Math.ceil(Math.min(this.interval * 2, room / growthPerTick / 4, LONGEST_INTERVAL));
    this.countdown = this.interval;
    this.lastUsed = used;
  }
}
