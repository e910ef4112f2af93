// A sub without side effects needs no frame, so it can run as a plain JavaScript function. If it turns out to need a
// frame after all, or throws, the attempt is dropped and the call runs again with frames.
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import { FrameNeeded, needFrame, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { type Sub, subType } from '../../pmc/control/sub';
import type { Pmc } from '../../pmc/pmc';
import { type DirectCode, writeDirectCode } from './direct-code';
import { type CallShape, type DirectShape, directShapeOf } from './shape';

export class DirectSub {
  /** Starts as a stub that generates the real code on the first call. */
  code: DirectCode = (...values) => this.write()(...values);
  /** Whether calls may try the direct code: the sub is hot, and no attempt has failed. */
  isOpen = false;
  private isClosed = false;

  private constructor(
    readonly routine: Routine,
    readonly shape: DirectShape,
  ) {}

  static of(routine: Routine): DirectSub | null {
    const shape = directShapeOf(routine);
    return shape === undefined ? null : new DirectSub(routine, shape);
  }

  open(): void {
    this.isOpen = !this.isClosed;
  }

  /** Whether a call from `caller` can use this code: the signatures and the HLL must match. */
  suits(call: CallShape, caller: Routine): boolean {
    const { parameters, result } = this.shape;
    return parameters === call.parameters && result === call.result && caller.hll === this.routine.hll;
  }

  /** Tries a new frame's call as direct code. Returns the frame to resume, or undefined if the frame must run. */
  attempt(frame: Frame): Frame | undefined {
    const { parameters, result } = this.shape;
    if (!this.isOpen || frame.signature !== parameters || !isPlainSub(frame.sub)) return undefined;
    const room = vm.recursionLimit - frame.depth;
    try {
      vm.isInDirectCode = true;
      const value =
        frame.passed === null
          ? this.code(room, frame.first, frame.second, frame.third)
          : this.code(room, ...frame.passed);
      return frame.leaveShort(result, value);
    } catch (error) {
      this.fail(error);
      return undefined;
    } finally {
      vm.isInDirectCode = false;
    }
  }

  /** Disables the direct code permanently after one failure, so that at most one call's work is repeated. */
  fail(error: unknown): void {
    vm.isInDirectCode = false;
    const canRunAgain =
      error instanceof FrameNeeded || error instanceof ParrotError || error instanceof RangeError;
    if (!canRunAgain) throw error;
    this.isClosed = true;
    this.isOpen = false;
    this.code = needFrame;
  }

  private write(): DirectCode {
    this.code = writeDirectCode(this.routine, this.shape, (call) => new DirectCallSite(this, call));
    return this.code;
  }
}

/** Whether the callee is an ordinary Sub and no other sub's `:outer`, whose closures would need its frame. */
function isPlainSub(callee: Pmc): callee is Sub {
  return callee.type === subType && !(callee as Sub).isOuter;
}

/** The inline cache of one call in direct code. */
class DirectCallSite {
  callee: Pmc | null = null;
  routine: Routine | null = null;
  target: DirectSub;

  constructor(
    private readonly owner: DirectSub,
    private readonly call: CallShape,
  ) {
    this.target = owner;
  }

  link(callee: Pmc): void {
    const target = isPlainSub(callee) ? callee.routine.directSub() : null;
    if (target === null || !target.suits(this.call, this.owner.routine)) needFrame();
    this.callee = callee;
    this.routine = target.routine;
    this.target = target;
  }
}
