import type { Frame } from '../../vm/frame';

/** A change that the user made to the stopped program. */
export interface Edit {
  readonly moment: number;
  /** A jump is applied when execution leaves its moment; any other edit, when execution reaches it. */
  readonly isJump: boolean;
  /** Makes the change again, given the frame that runs at that moment. It must not throw. */
  readonly repeat: (frame: Frame) => void;
}

/** The edits in the order of the run, so that a replay makes each again at its moment. */
export class Edits {
  private readonly list: Edit[] = [];
  /** How many of them the present replay has made. */
  private made = 0;

  get nextMoment(): number {
    return this.list.at(this.made)?.moment ?? Infinity;
  }

  /** Drops the edits at later moments, since this one may change the rest of the run. */
  add(edit: Edit, isMade: boolean): void {
    this.list.length = this.made;
    this.list.push(edit);
    if (isMade) this.made++;
  }

  rewind(): void {
    this.made = 0;
  }

  /** Applies the edits that are due at this moment. Returns true if there were any. */
  makeAt(moment: number, frame: Frame, jumps: boolean): boolean {
    const before = this.made;
    while (this.nextMoment === moment && this.list[this.made].isJump === jumps)
      this.list[this.made++].repeat(frame);
    return this.made > before;
  }
}
