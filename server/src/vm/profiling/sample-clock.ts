/** As many as a `Uint16Array` can number, so the slot's number wraps by itself and V8 needs no bounds check. */
export const SLOT_COUNT = 2 ** 16;

/** The usual time between samples, in microseconds. */
export const SAMPLE_INTERVAL = 1000;

/** The interval doubles for each such number of slots that wait to be read, so the ring never fills. */
const SLOTS_PER_DOUBLING = 4096;

const DURATION_BYTES = SLOT_COUNT * Float64Array.BYTES_PER_ELEMENT;

/** Cuts time into a ring of slots, in memory that two threads share. A timer thread drives it, or a test. */
export class SampleClock {
  /** How long each ended slot lasted, in microseconds. */
  readonly durations: Float64Array;
  /** The present slot, then the first that the sampler has not read. */
  readonly cursors: Uint16Array;

  constructor(readonly memory = new SharedArrayBuffer(DURATION_BYTES + 2 * Uint16Array.BYTES_PER_ELEMENT)) {
    this.durations = new Float64Array(memory, 0, SLOT_COUNT);
    this.cursors = new Uint16Array(memory, DURATION_BYTES, 2);
  }

  /** Ends the present slot, which has lasted so long, unless it is too soon. Says whether it did. */
  tick(microseconds: number): boolean {
    const present = Atomics.load(this.cursors, 0);
    const unread = (present - Atomics.load(this.cursors, 1) + SLOT_COUNT) % SLOT_COUNT;
    const doublings = Math.floor(unread / SLOTS_PER_DOUBLING);
    if (doublings > 0 && microseconds < SAMPLE_INTERVAL * 2 ** doublings) return false;
    this.durations[present] = microseconds;
    Atomics.store(this.cursors, 0, present + 1);
    return true;
  }

  /** Visits the slots that have ended since the last time, oldest first. */
  readEnded(visit: (slot: number, microseconds: number) => void): void {
    const present = Atomics.load(this.cursors, 0);
    for (let slot = this.cursors[1]; slot !== present; slot = (slot + 1) % SLOT_COUNT)
      visit(slot, this.durations[slot]);
    Atomics.store(this.cursors, 1, present);
  }
}
