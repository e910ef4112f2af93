/** Something to do at a time. */
export interface Alarm {
  /** As `Host.now` counts. */
  readonly deadline: number;
  /** It runs between tasks, so it may start or wake one, and must run no PIR. */
  readonly action: () => void;
  /** It does not keep the program from ending. */
  readonly isBackground?: boolean;
}

/** The alarms that are set. Those with the same deadline ring in the order that they were set. */
export class Alarms {
  /** The earliest is last, where it is cheapest to take. */
  private readonly pending: Alarm[] = [];
  /** The same alarms, so that removing one that has rung needs no search. */
  private readonly members = new Set<Alarm>();

  get nextDeadline(): number | undefined {
    return this.pending.at(-1)?.deadline;
  }

  get keepProgramAlive(): boolean {
    return this.pending.some(({ isBackground }) => !isBackground);
  }

  add(alarm: Alarm): void {
    let [low, high] = [0, this.pending.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pending[middle].deadline > alarm.deadline) low = middle + 1;
      else high = middle;
    }
    this.pending.splice(low, 0, alarm);
    this.members.add(alarm);
  }

  remove(alarm: Alarm): void {
    if (this.members.delete(alarm)) this.pending.splice(this.pending.lastIndexOf(alarm), 1);
  }

  ringUntil(now: number): void {
    while ((this.nextDeadline ?? Infinity) <= now) {
      const alarm = this.pending.pop() as Alarm;
      this.members.delete(alarm);
      alarm.action();
    }
  }
}
