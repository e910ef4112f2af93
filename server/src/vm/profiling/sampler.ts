// Finds what is running at each tick of a clock. Code that is profiled "marks" its progress: it stores the address of
// the line that it is starting in the clock's present slot. When the clock moves on, the old slot keeps the line that
// was running. A mark has no branch and no call, so V8 optimises the code around it as usual.
//
// The slots are read before the running frame changes and before direct code returns, while their stack still stands.
import type { Routine } from '../code/routine';
import type { Use } from '../codegen/op-implementation';
import { vm } from '../current';
import { callChain, type Frame } from '../frame';
import type { Host } from '../host/host';
import { CallTree, DEEPEST_STACK } from './call-tree';
import { type SampleClock, SLOT_COUNT } from './sample-clock';

/** No instruction has either address. A slot is unmarked if one op ran all through it. */
const UNMARKED = 0;
const IDLE = -1;

/** More than the calls that JavaScript's stack can hold, less one. */
const DIRECT_MASK = 2 ** 16 - 1;

const WAITING_CALLS: ReadonlySet<keyof Host> = new Set([
  'sleep',
  'wait',
  'read',
  'run',
  'closePipe',
  'accept',
  'finishConnecting',
  'resolveName',
  'finish',
] as const);

export class Sampler {
  readonly tree = new CallTree();
  private readonly cursors: Uint16Array;
  private readonly marks = new Int32Array(SLOT_COUNT);
  /** Direct code has no frames, so each call leaves its sub's address here, under its `room`. */
  private readonly directCalls = new Int32Array(DIRECT_MASK + 1);
  private lastMark = UNMARKED;

  constructor(private readonly clock: SampleClock) {
    this.cursors = clock.cursors;
  }

  markCode(routine: Routine, index: number, use: Use): string {
    return `${use(this.marks)}[${use(this.cursors)}[0]] = ${routine.baseAddress + index}; `;
  }

  directEntryCode(routine: Routine, use: Use): string {
    return `${use(this.directCalls)}[room & ${DIRECT_MASK}] = ${routine.baseAddress};`;
  }

  directExitCode(use: Use): string {
    const cursors = use(this.cursors);
    return `if (${cursors}[0] !== ${cursors}[1]) ${use(this.leaveDirectCall)}(room); `;
  }

  /** Marks the instruction that a frame of packed code is running. */
  markFrame(frame: Frame): void {
    this.mark(frame.routine.baseAddress + frame.pc - 1);
  }

  /** The run loop calls this between two frames. */
  switchFrames(from: Frame, to: Frame): void {
    this.collect(from);
    // A native frame stands for the instruction of its caller that made it.
    this.mark(to.routine.baseAddress + (to.isNative ? to.returnPc - 1 : to.pc));
  }

  /** Records the slots that have ended, during which `frame` was running. */
  collect(frame: Frame): void {
    if (this.cursors[0] !== this.cursors[1]) this.record(frame, []);
  }

  /** Makes a call to the host. Its time counts as idle if it is one that waits. */
  callHost(method: keyof Host, perform: () => unknown): unknown {
    if (!WAITING_CALLS.has(method)) return perform();
    this.collect(vm.frame);
    const interrupted = this.marks[this.cursors[1]] || this.lastMark;
    this.mark(IDLE);
    try {
      return perform();
    } finally {
      this.mark(interrupted);
    }
  }

  private mark(address: number): void {
    this.marks[this.cursors[0]] = address;
  }

  private readonly leaveDirectCall = (room: number): void => {
    const { frame } = vm;
    // A frame that has not started is that of the outermost direct call. Any other has made that call.
    const isReplaced = frame.pc === 0;
    const outermost = vm.recursionLimit - frame.depth - (isReplaced ? 0 : 1);
    const calls: Routine[] = [];
    for (let each = room; each <= outermost && calls.length <= DEEPEST_STACK; each++) {
      const location = vm.addresses.locate(this.directCalls[each & DIRECT_MASK]);
      if (location !== undefined) calls.push(location.routine);
    }
    this.record(isReplaced ? frame.previous : frame, calls);
  };

  /** `stack` starts as the direct calls above `frame`, innermost first. */
  private record(frame: Frame | null, stack: Routine[]): void {
    const directCount = stack.length;
    for (const { routine } of callChain(frame)) {
      if (stack.length > DEEPEST_STACK) break;
      stack.push(routine);
    }
    this.clock.readEnded((slot, microseconds) => {
      this.lastMark = this.marks[slot] || this.lastMark;
      this.marks[slot] = UNMARKED;
      if (this.lastMark === IDLE) return this.tree.addOutside('(idle)', microseconds);
      if (stack.length === 0) return this.tree.addOutside('(program)', microseconds);
      const location = vm.addresses.locate(this.lastMark);
      // Calls into direct code read no slots, so the mark may be that of a caller.
      const position = location === undefined ? -1 : stack.indexOf(location.routine);
      if (location !== undefined && position >= 0 && position <= directCount)
        return this.tree.add(stack.slice(position), location.pc, microseconds);
      // The mark is from a direct call that was dropped, or from another task.
      this.tree.add(stack, directCount > 0 ? 0 : Math.max((frame?.pc ?? 0) - 1, 0), microseconds);
    });
  }
}
