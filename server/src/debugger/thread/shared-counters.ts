const WAKE_UPS = 0;
const REQUESTS = 1;
const BACKLOG = 2;
const COUNTERS = 3;

/** The VM never returns to the event loop, so its thread learns of news from the main thread through shared memory. */
export class SharedCounters {
  private readonly counters: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(COUNTERS * Int32Array.BYTES_PER_ELEMENT)) {
    this.counters = new Int32Array(memory);
  }

  /** How many requests wait to be served. */
  get requests(): number {
    return Atomics.load(this.counters, REQUESTS);
  }

  /** The weight of the output that has been sent, and that the editor has not yet taken. */
  get backlog(): number {
    return Atomics.load(this.counters, BACKLOG);
  }

  addRequests(count: number): void {
    Atomics.add(this.counters, REQUESTS, count);
  }

  addBacklog(weight: number): void {
    Atomics.add(this.counters, BACKLOG, weight);
  }

  /** For the main thread, after anything that the VM's thread may be waiting for. */
  wake(): void {
    Atomics.add(this.counters, WAKE_UPS, 1);
    Atomics.notify(this.counters, WAKE_UPS);
  }

  /** Blocks until the condition holds, which is tried again after each `wake`. */
  waitUntil(condition: () => boolean): void {
    for (;;) {
      const wakeUps = Atomics.load(this.counters, WAKE_UPS);
      if (condition()) return;
      Atomics.wait(this.counters, WAKE_UPS, wakeUps);
    }
  }
}
