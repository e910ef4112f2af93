import type { Frame } from './frame';

/**
 * Holds the running frame, and frames that can be used again. It is replaced often, as V8 does extra work
 * each time that something young is stored in an old object.
 */
export class FrameHolder {
  /** Frames of packed code that have returned, linked by `caller`. */
  spare: Frame | null = null;
  /** The same for compiled code, whose registers are of no use to another sub. */
  spareOfCompiled: Frame | null = null;

  constructor(
    /** Null while direct code runs. */
    public frame: Frame | null,
    /** How many frames, from the running one out, nothing but their callee refers to. */
    public unshared = 0,
  ) {}

  /** For the running frame, when it is done. */
  releasePacked(frame: Frame): void {
    if (this.unshared === 0) return;
    this.unshared--;
    frame.caller = this.spare;
    this.spare = frame;
  }

  releaseCompiled(frame: Frame): void {
    if (this.unshared === 0) return;
    this.unshared--;
    frame.caller = this.spareOfCompiled;
    this.spareOfCompiled = frame;
  }
}
