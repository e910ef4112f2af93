// Calls and returns in a large program. A frame that nothing else has seen is used again when it is done, since
// allocating one for each call would keep emptying the processor's caches.
import { Entry } from '../code/entry';
import { blankRegisters } from '../codegen/packed/registers';
import { runPacked } from '../codegen/packed/run-packed';
import { vm } from '../current';
import { Frame } from '../frame';
import { NativeMethodPmc } from '../pmc/control/native-method';
import { Sub, subType } from '../pmc/control/sub';
import type { Pmc } from '../pmc/pmc';
import type { Value } from '../values/value';
import type { Signature } from './signature';

function release(frame: Frame): void {
  if (frame.run === runPacked) vm.holder.releasePacked(frame);
  else vm.holder.releaseCompiled(frame);
}

/** The values are as a `Frame` holds them. */
export function callReusing(
  frame: Frame,
  callee: Pmc,
  isTail: boolean,
  signature: Signature,
  passed: Value[] | null,
  first: Value,
  second: Value,
  third: Value,
): Frame {
  const caller = isTail ? frame.tailCaller() : frame;
  if (!(callee instanceof Sub && callee.type === subType && callee.routine.entry !== Entry.Ordinary)) {
    // A built-in method goes straight back to the caller, and asks `vm` for any frame that it keeps.
    if (isTail || !(callee instanceof NativeMethodPmc)) vm.shareFrames();
    return passed === null
      ? callee.invokeShort(caller, signature, first, second, third)
      : callee.invoke(caller, signature, passed);
  }

  const { holder, recursionLimit } = vm;
  const { routine } = callee;
  let next: Frame;
  if (routine.entry === Entry.Packed) {
    next = holder.spare ?? new Frame(routine.code, callee, null, signature, null);
    holder.spare = next.caller;
    next.registers = blankRegisters(routine.packedStart, next.registers);
  } else {
    next = holder.spareOfCompiled ?? new Frame(routine.code, callee, null, signature, null);
    holder.spareOfCompiled = next.caller;
    next.run = routine.code;
    next.registers = null;
  }
  next.pc = 0;
  next.sub = callee;
  next.routine = routine;
  next.caller = caller;
  next.returnPc = caller.pc;
  next.depth = caller.depth + 1;
  next.errorFlags = caller.errorFlags;
  next.signature = signature;
  next.passed = passed;
  next.first = first;
  next.second = second;
  next.third = third;
  if (callee.isOuter || callee.outerSub !== null || next.depth > recursionLimit) callee.enter(next);
  else next.outer = callee.outerFrame;
  if (isTail) release(frame);
  // A sub that encloses others keeps its latest frame.
  holder.unshared = callee.isOuter ? 0 : holder.unshared + 1;
  return next;
}

/** Returns from a frame of compiled code. `first` counts only if `passed` is null. */
export function leaveReusing(
  frame: Frame,
  signature: Signature,
  passed: Value[] | null,
  first: Value,
): Frame {
  const caller = frame.caller as Frame;
  caller.pc = frame.returnPc;
  caller.signature = signature;
  caller.passed = passed;
  caller.first = first;
  release(frame);
  return caller;
}
