export const MOST_SAMPLES = 100_000;

/** Samples in order. When there are too many, each two become one, and later ones are thinned to match. */
export class Timeline<Sample> {
  samples: Sample[] = [];
  durations: number[] = [];
  /** How many samples each entry stands for, and how many the last still has room for. */
  private stride = 1;
  private room = 0;

  add(sample: Sample, duration: number): void {
    if (this.room > 0) {
      this.room--;
      this.durations[this.durations.length - 1] += duration;
      return;
    }
    if (this.samples.length === MOST_SAMPLES) this.halve();
    this.samples.push(sample);
    this.durations.push(duration);
    this.room = this.stride - 1;
  }

  private halve(): void {
    const { durations } = this;
    this.samples = this.samples.filter((_, position) => position % 2 === 0);
    this.durations = this.samples.map((_, position) => durations[2 * position] + durations[2 * position + 1]);
    this.stride *= 2;
  }
}
