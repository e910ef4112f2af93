import type { Instruction } from '../unit/unit';
import { Signature } from './calls/signature';
import type { Routine } from './code/routine';
import type { Pmc } from './pmc/pmc';
import type { Value } from './values/value';

/** Runs a frame from its `pc` and gives the frame to run next; null ends the run loop. */
export type FrameCode = (frame: Frame) => Frame | null;

/** The most values that a call can pass in the frame's own fields, without an array. */
export const SHORT_COUNT = 3;

/** The values of a call that passed them without an array. */
export function shortList(
  { types: { length } }: Signature,
  first: Value,
  second: Value,
  third: Value,
): Value[] {
  if (length === 3) return [first, second, third];
  return length === 2 ? [first, second] : length === 1 ? [first] : [];
}

/** A frame that has made a tail call and is still in the call chain, though nothing returns to it. */
export interface TailCaller {
  readonly frame: Frame;
  readonly pc: number;
  /** How many such frames lie in a row. */
  readonly count: number;
}

/** Rarely needed frame state, kept in a separate object so that a call allocates little. */
export class FrameExtras {
  /** A native frame that passes what is returned to it on to a continuation. */
  isRelay = false;
  /** The exception handlers, innermost last. */
  readonly handlers: Pmc[] = [];
  /** The frame's CallContext and LexPad, once the program has asked for them. */
  context: Pmc | undefined = undefined;
  lexPad: Pmc | undefined = undefined;
  /** See calls/tail-calls.ts for these two. */
  tailCaller: TailCaller | null = null;
  bindingCaller: Frame | null = null;

  /** A native frame belongs to the VM, not to a sub: it ends a run loop or finishes a built-in's work. */
  constructor(public isNative = false) {}
}

/** Shared by all native frames, until `ensureExtras` gives one its own. */
const NATIVE_EXTRAS = new FrameExtras(true);

/** One activation of a sub. Frames live on the heap, so a continuation is just a frame and a `pc`. */
export class Frame {
  /** The index of the next instruction. While one runs or waits for a call, it is at `pc - 1`. */
  pc = 0;
  /** The registers that outlive a JavaScript activation. The code makes them when it first runs. */
  registers: Value[] | null = null;
  fourth: Value = null;
  /** The frame that holds the enclosing lexical scope. */
  outer: Frame | null = null;
  extras: FrameExtras | null = null;
  /** Where the caller goes on. Kept here, as the caller may have moved on when a continuation returns again. */
  returnPc: number;
  depth: number;
  /** The bits of `errorson` and `warningson`, which a callee inherits. */
  errorFlags: number;
  /** Whether a continuation or closure may re-enter the frame. If so, it deoptimises when it next resumes. */
  isReenterable = false;

  constructor(
    public run: FrameCode,
    /** The sub that was called. The program may since have changed the PMC to another type. */
    public sub: Pmc,
    /** The sub's code at the time of the call. */
    public routine: Routine,
    /** The frame that it returns to. */
    public caller: Frame | null,
    /** With `values`: the last arguments, results or exception that the frame was handed. */
    public signature: Signature,
    /** Null when there are so few values that they came in the next three fields, which saves an array. */
    public passed: Value[] | null,
    public first: Value = null,
    /** Once the parameters are read, compiled code may spill registers to `second`, `third` and `fourth`. */
    public second: Value = null,
    public third: Value = null,
  ) {
    this.returnPc = caller === null ? 0 : caller.pc;
    this.depth = caller === null ? 0 : caller.depth + 1;
    this.errorFlags = caller === null ? 0 : caller.errorFlags;
  }

  /** A frame that runs `code` when a callee returns to it. Programs and backtraces do not see it. */
  static native(caller: Frame, code: FrameCode): Frame {
    const frame = new Frame(code, caller.sub, caller.routine, caller, Signature.empty, null);
    frame.depth = caller.depth;
    frame.extras = NATIVE_EXTRAS;
    return frame;
  }

  get values(): Value[] {
    return this.passed ?? shortList(this.signature, this.first, this.second, this.third);
  }

  get isNative(): boolean {
    return this.extras !== null && this.extras.isNative;
  }

  /** The next in the call chain, which handlers, backtraces and dynamic lexicals follow. */
  get previous(): Frame | null {
    return this.extras?.tailCaller?.frame ?? this.caller;
  }

  /** Marks this frame and its callers, since returning from a re-entered frame re-enters them too. */
  markReenterable(): void {
    if (this.isReenterable) return;
    this.isReenterable = true;
    for (let frame = this.caller; frame !== null && !frame.isReenterable; frame = frame.caller)
      frame.isReenterable = true;
  }

  /** The instruction that is running, or the call that is being waited for. */
  get instruction(): Instruction | undefined {
    return this.isNative ? undefined : this.routine.compiled.instructions[Math.max(this.pc - 1, 0)];
  }

  ensureExtras(): FrameExtras {
    if (this.extras === NATIVE_EXTRAS) this.extras = new FrameExtras(true);
    return (this.extras ??= new FrameExtras());
  }

  /** Hands the frame values to pick up with `get_results` when it goes on at `pc`. */
  resumeAt(pc: number, signature: Signature, values: Value[]): this {
    this.pc = pc;
    this.signature = signature;
    this.passed = values;
    return this;
  }

  /** As `resumeAt`, with no more than one value. */
  resumeShort(pc: number, signature: Signature, value: Value): this {
    this.pc = pc;
    this.signature = signature;
    this.passed = null;
    this.first = value;
    return this;
  }

  /** The caller, made ready for another callee to return to it in this frame's place. */
  callerForTailCall(): Frame {
    const caller = this.caller as Frame;
    caller.pc = this.returnPc;
    return caller;
  }

  /** Returns from this frame. */
  leave(signature: Signature, values: Value[]): Frame {
    return (this.caller as Frame).resumeAt(this.returnPc, signature, values);
  }

  /** As `leave`, with no more than one value. */
  leaveShort(signature: Signature, value: Value): Frame {
    return (this.caller as Frame).resumeShort(this.returnPc, signature, value);
  }
}

/** Walks the call chain, which has a cycle if a coroutine is resumed by a sub that it once called. */
export class CallerWalk {
  private steps = 0;
  private landmark: Frame | null = null;

  /** The next frame. Null at the end of the chain, or once the whole of a cycle has been visited. */
  after(frame: Frame): Frame | null {
    // Brent's cycle detection: the landmark moves at each power of two, so any cycle eventually returns to it.
    this.steps++;
    if ((this.steps & (this.steps - 1)) === 0) this.landmark = frame;
    const { previous } = frame;
    return previous === this.landmark ? null : previous;
  }
}

/** The frames of subs, from this one out to the first. */
export function* callChain(start: Frame | null): Generator<Frame, undefined> {
  const walk = new CallerWalk();
  for (let frame = start; frame !== null; frame = walk.after(frame)) {
    if (!frame.isNative) yield frame;
  }
}

/** As `callChain`, without the frames that have made a tail call. */
export function* returnChain(start: Frame): Generator<Frame, undefined> {
  const seen = new Set<Frame>();
  for (let frame: Frame | null = start; frame !== null && !seen.has(frame); frame = frame.caller) {
    seen.add(frame);
    if (!frame.isNative) yield frame;
  }
}
