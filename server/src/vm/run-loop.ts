import { CompileError } from '../unit/loader';
import { callReusing } from './calls/reused-frames';
import type { Signature } from './calls/signature';
import { runPacked } from './codegen/packed/run-packed';
import { vm } from './current';
import { ExceptionType, ParrotError, recursionError, Severity, Signal } from './errors';
import { newException, raise } from './exceptions/throw';
import { CallerWalk, Frame } from './frame';
import type { Pmc } from './pmc/pmc';
import { fromText } from './values/string';
import type { Value } from './values/value';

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

/** Drives frames. A built-in that calls back into PIR starts a nested loop, which ends at a boundary frame. */
export class RunLoops {
  private readonly boundaries: Frame[] = [];

  /** Runs a call until something returns to the frame that it gives. The values are as a `Frame` holds them. */
  call(
    callee: Pmc,
    signature: Signature,
    passed: Value[] | null,
    first: Value,
    second: Value,
    third: Value,
  ): Frame {
    const caller = vm.peekFrame();
    const callerPc = caller.pc;
    const boundary = Frame.native(caller, this.endLoop);
    this.boundaries.push(boundary);
    vm.holder.unshared++;
    try {
      this.drive(boundary, callReusing(boundary, callee, false, signature, passed, first, second, third));
    } catch (error) {
      vm.shareFrames();
      throw error;
    } finally {
      this.boundaries.pop();
    }
    if (vm.holder.unshared > 0) vm.holder.unshared--;
    caller.pc = callerPc;
    vm.frame = caller;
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
        if (fault !== undefined) next = raise(vm.frame, exceptionFor(fault));
        runFrames(next);
        return;
      } catch (error) {
        if (error instanceof Unwind && error.boundary === boundary) {
          next = error.next;
          fault = undefined;
        } else {
          fault = asParrotError(error);
        }
      }
    }
  }
}

function runFrames(first: Frame): void {
  const interpreter = vm;
  const { memory } = vm;
  for (let frame: Frame | null = first; frame !== null;) {
    interpreter.frame = frame;
    memory.tick();
    // V8 makes a far cheaper call when it knows the callee.
    frame = frame.run === runPacked ? runPacked(frame) : frame.run(frame);
  }
}

function exceptionFor(error: ParrotError): Pmc {
  return newException(Severity.Error, error.type, fromText(error.message));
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
