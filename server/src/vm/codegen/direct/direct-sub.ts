// A sub that changes nothing outside itself needs no frame: it can call and return as JavaScript does. If it turns
// out to need one after all, or throws, the attempt is dropped and the call runs again in the ordinary way.
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import { FrameNeeded, needFrame, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { type Sub, subType } from '../../pmc/control/sub';
import type { Pmc } from '../../pmc/pmc';
import { type DirectCode, writeDirectCode } from './direct-code';
import { type CallShape, type DirectShape, directShapeOf } from './shape';

export class DirectSub {
  /** Written when it is first called. */
  code: DirectCode = (...values) => this.write()(...values);
  /** Calls may try it: the sub has been called often, and no attempt has failed. */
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

  /** Whether a call of this shape, from code in `caller`, can come here. */
  suits(call: CallShape, caller: Routine): boolean {
    const { parameters, result } = this.shape;
    return parameters === call.parameters && result === call.result && caller.hll === this.routine.hll;
  }

  /** Runs the call that a new frame stands for. Gives the frame to go on with, or nothing if the frame has to run. */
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

  /** One failure closes it for good, so that no more is lost than one call's work. */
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

/** A sub that encloses another has to leave a frame for it. */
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
