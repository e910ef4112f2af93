/** The VM never returns to the event loop, so another thread wakes it through shared memory. */
export class WakeUps {
  private readonly count: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.count = new Int32Array(memory);
  }

  /** For the other thread, after anything that the VM's thread may be waiting for. */
  wake(): void {
    Atomics.add(this.count, 0, 1);
    Atomics.notify(this.count, 0);
  }

  /** Blocks until the condition holds, which is tried again after each `wake`. False if the time runs out. */
  waitUntil(condition: () => boolean, seconds = Infinity): boolean {
    const start = process.hrtime.bigint();
    for (;;) {
      const count = Atomics.load(this.count, 0);
      if (condition()) return true;
      const millisecondsLeft = 1000 * seconds - Number(process.hrtime.bigint() - start) / 1e6;
      if (millisecondsLeft <= 0) return false;
      Atomics.wait(this.count, 0, count, millisecondsLeft);
    }
  }
}
