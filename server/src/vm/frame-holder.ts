import type { Frame } from './frame';

/**
 * Holds the running frame, and frames that packed code can use again. It is replaced often, as V8 does extra work
 * each time that something young is stored in an old object.
 */
export class FrameHolder {
  /** Frames that have returned, linked by `caller`. */
  spare: Frame | null = null;

  constructor(
    /** Null while direct code runs. */
    public frame: Frame | null,
    /** How many frames, from the running one out, nothing but their callee refers to. */
    public unshared = 0,
  ) {}

  /** For the running frame, when it is done. */
  release(frame: Frame): void {
    if (this.unshared === 0) return;
    this.unshared--;
    frame.caller = this.spare;
    this.spare = frame;
  }
}
