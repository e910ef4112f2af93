import { WakeUps } from '../../vm/host/reactor/wake-ups';

// The first counter is that of `WakeUps`.
const REQUESTS = 1;
const BACKLOG = 2;
const RECEIPTS = 3;
const COUNTERS = 4;

/** The VM never returns to the event loop, so its thread learns of news from the main thread through shared memory. */
export class SharedCounters extends WakeUps {
  private readonly counters: Int32Array;

  constructor(memory = new SharedArrayBuffer(COUNTERS * Int32Array.BYTES_PER_ELEMENT)) {
    super(memory);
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

  /** How often the adapter has confirmed that it has all that was sent. */
  get receipts(): number {
    return Atomics.load(this.counters, RECEIPTS);
  }

  addReceipt(): void {
    Atomics.add(this.counters, RECEIPTS, 1);
  }

  addRequests(count: number): void {
    Atomics.add(this.counters, REQUESTS, count);
  }

  addBacklog(weight: number): void {
    Atomics.add(this.counters, BACKLOG, weight);
  }
}
