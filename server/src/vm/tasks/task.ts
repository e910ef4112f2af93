import { CompileError } from '../../unit/loader';
import type { Signature } from '../calls/signature';
import { vm } from '../current';
import type { DynamicEntry } from '../dynamic-environment';
import { ExceptionType, invalidOperation, ParrotError, recursionError, Severity, Signal } from '../errors';
import { exceptionState, newException, raise } from '../exceptions/throw';
import { CallerWalk, Frame } from '../frame';
import type { Pmc } from '../pmc/pmc';
import type { Sampler } from '../profiling/sampler';
import { fromText } from '../values/string';
import type { Value } from '../values/value';
import { WaitList, WouldBlock } from './wait';

/** How a turn has ended: no task is left, none is ready, or one is. */
export type TaskState = 'done' | 'blocked' | 'yielded';

/** Leaves the inner run loops, so that the one which ends at `boundary` can go on with `next`. */
class Unwind extends Signal {
  constructor(
    readonly boundary: Frame,
    readonly next: Frame,
  ) {
    super();
  }
}

/**
 * A handler outside a nested loop runs inside it, as on Parrot, so that it can resume. One that
 * never does leaves the loop on the JavaScript stack; past this many, jumps unwind instead.
 */
const LOOPS_KEPT_FOR_RESUMING = 32;

/**
 * One thread of control. Its outer loop drives frames. A built-in that calls back into PIR starts a nested loop.
 * Each loop ends when something returns to its boundary frame.
 */
export class Task {
  /** The frame that is running. */
  frame: Frame;
  dynamicTop: DynamicEntry | null = null;
  isPreemptible = true;
  /** Woken when it has ended. */
  readonly joiners = new WaitList();
  hasEnded = false;
  /** Set while a built-in method runs, which can be called again whatever code has called it. */
  isInMethod = false;
  /** The deadline of the wait that it was suspended in, for the op or method that is run again. */
  private deadline: number | undefined = undefined;
  /** The boundary frame of each run loop, outermost first. */
  private readonly boundaries: Frame[];
  /** Where the outer loop goes on; null while it runs, and once it is done. */
  private next: Frame | null;

  /** `start` runs first, inside the loop. It is given the frame that the task ends by returning to. */
  constructor(
    readonly id: number,
    public name: string,
    base: Frame,
    start: (end: Frame) => Frame,
  ) {
    const end = Frame.native(base, this.endLoop);
    this.frame = base;
    this.boundaries = [end];
    this.next = Frame.native(end, () => start(end));
  }

  /** Runs the outer loop until the task ends, which gives true, or is suspended. */
  run(): boolean {
    const { next } = this;
    this.next = null;
    if (next !== null) this.drive(this.boundaries[0], next);
    return this.next === null;
  }

  /** For the scheduler. */
  finish(): void {
    this.hasEnded = true;
    this.joiners.wakeAll();
  }

  get isSuspending(): boolean {
    return this.next !== null;
  }

  /** The frame that shows where the task is, whether it runs or not. */
  get place(): Frame {
    return this.next ?? this.frame;
  }

  /** Whether the running op or method can be dropped now, and run again later. */
  get canRetry(): boolean {
    return this.canSuspend && (this.isInMethod || this.frame.routine.runsAnywhere(this.frame));
  }

  takeDeadline(): number | undefined {
    const { deadline } = this;
    this.deadline = undefined;
    return deadline;
  }

  /** Gives the frame to run next, which suspends the task. `again` runs what had to wait. */
  blockIn({ wait, deadline }: WouldBlock, again: Frame): Frame {
    this.deadline = deadline;
    return vm.scheduler.block(again, wait, deadline);
  }

  get isNested(): boolean {
    return this.boundaries.length > 1;
  }

  /**
   * A nested loop has a built-in's JavaScript calls beneath it, which can't be put aside. They can be dropped if a
   * handler or continuation has led out of the callback, at the price that it can't be resumed.
   */
  get canSuspend(): boolean {
    return !this.isNested || (vm.scheduler.isConcurrent && this.belongsToOuterLoop(this.frame));
  }

  belongsToOuterLoop(frame: Frame): boolean {
    return this.boundaryOf(frame) === this.boundaries[0];
  }

  /** Gives the frame to run next, which stops the outer loop. The next `run` goes on with `frame`. */
  suspend(frame: Frame): Frame {
    this.next = frame;
    const stop = Frame.native(frame, () => null);
    if (!this.isNested) return stop;
    const [outermost, ...dropped] = this.boundaries;
    for (const boundary of dropped) boundary.run = refuseReturn;
    return Frame.native(frame, () => {
      throw new Unwind(outermost, stop);
    });
  }

  /** As `suspend`, where that is possible. */
  giveWay(frame: Frame): Frame {
    return this.canSuspend ? this.suspend(frame) : frame;
  }

  /** Ends the running task, from within any number of loops. */
  terminate(): never {
    throw new Unwind(this.boundaries[0], this.boundaries[0]);
  }

  /** Runs a call in a nested loop. The frame that it gives holds the results. */
  call(callee: Pmc, signature: Signature, values: Value[]): Frame {
    const caller = this.frame;
    const callerPc = caller.pc;
    const boundary = Frame.native(caller, this.endLoop);
    const { isInMethod } = this;
    this.isInMethod = false;
    this.boundaries.push(boundary);
    try {
      this.drive(boundary, callee.invoke(boundary, signature, values));
    } finally {
      this.boundaries.pop();
      this.isInMethod = isInMethod;
    }
    caller.pc = callerPc;
    this.frame = caller;
    return boundary;
  }

  /** To be called with the target of a continuation or handler. */
  jumpTo(target: Frame): Frame {
    return this.boundaries.length > LOOPS_KEPT_FOR_RESUMING ? this.unwindTo(target) : target;
  }

  /** Leaves every loop that was started after the target's own. */
  unwindTo(target: Frame): Frame {
    const boundary = this.boundaryOf(target);
    if (this.isOuterBoundary(boundary)) throw new Unwind(boundary, target);
    return target;
  }

  /** The frame that ends the loop in which a frame was started. */
  boundaryOf(start: Frame): Frame {
    const walk = new CallerWalk();
    for (let frame: Frame | null = start; frame !== null; frame = walk.after(frame)) {
      if (frame.run === this.endLoop || frame.caller === null) return frame;
    }
    return this.boundaries[this.boundaries.length - 1];
  }

  private isOuterBoundary(frame: Frame): boolean {
    return frame !== this.boundaries[this.boundaries.length - 1] && this.boundaries.includes(frame);
  }

  private readonly endLoop = (boundary: Frame): null => {
    if (this.isOuterBoundary(boundary)) throw new Unwind(boundary, boundary);
    return null;
  };

  private drive(boundary: Frame, first: Frame): void {
    let next = first;
    let fault: ParrotError | undefined;
    for (;;) {
      try {
        if (fault !== undefined) next = this.handlerFor(fault);
        if (vm.sampler === undefined) this.runFrames(next);
        else this.runSampledFrames(next, vm.sampler);
        return;
      } catch (error) {
        if (error instanceof Unwind && error.boundary === boundary) {
          next = error.next;
          fault = undefined;
        } else if (error instanceof WouldBlock) {
          next = this.blockIn(error, this.retrying(this.frame));
          fault = undefined;
        } else {
          fault = asParrotError(error);
        }
      }
    }
  }

  /** An error counts against the slice, as a loop may have no other way back than its handler. */
  private handlerFor(fault: ParrotError): Frame {
    const { scheduler } = vm;
    const handler = raise(this.frame, exceptionFor(fault));
    return --scheduler.slices.left < 0 ? (scheduler.endSlice(handler) ?? handler) : handler;
  }

  /** A frame that runs the frame's present instruction again. Until then, the frame is shown at that instruction. */
  private retrying(frame: Frame): Frame {
    const { pc } = frame;
    return Frame.native(frame, () => {
      frame.pc = pc - 1;
      vm.debugHook?.instructionRetried?.(frame);
      return frame;
    });
  }

  private runFrames(first: Frame): void {
    const { memory, scheduler } = vm;
    for (let frame: Frame | null = first; frame !== null; frame = frame.run(frame)) {
      this.frame = frame;
      memory.tick();
      // A coroutine or continuation may hold a frame from before the first task.
      if (scheduler.isConcurrent) frame.routine.moveToSlicedCode(frame);
    }
  }

  /** As `runFrames`. It is a loop of its own so that a run with no profile makes no test at each call. */
  private runSampledFrames(first: Frame, sampler: Sampler): void {
    const { memory, scheduler } = vm;
    for (let frame: Frame | null = first; frame !== null; frame = frame.run(frame)) {
      sampler.switchFrames(this.frame, frame);
      this.frame = frame;
      memory.tick();
      if (scheduler.isConcurrent) frame.routine.moveToSlicedCode(frame);
    }
    sampler.collect(this.frame);
  }
}

function refuseReturn(): never {
  throw invalidOperation("Can't resume an override or callback once its task has given way to another");
}

function exceptionFor(error: ParrotError): Pmc {
  const exception = newException(Severity.Error, error.type, fromText(error.message));
  exceptionState(exception).fault = error;
  return exception;
}

/** What the program can catch of a JavaScript error. Anything else goes on up. */
function asParrotError(error: unknown): ParrotError {
  if (error instanceof ParrotError) return error;
  if (error instanceof CompileError) return new ParrotError(ExceptionType.SyntaxError, error.message);
  if (error instanceof RangeError && error.message.includes('call stack')) return recursionError();
  if (
    error instanceof RangeError &&
    /invalid .*length|allocation failed|too big|maximum .*size/i.test(error.message)
  ) {
    return new ParrotError(ExceptionType.AllocationError, 'Failed allocation: the value is too large');
  }
  throw error;
}
