// Calls and returns in packed code. A frame that nothing else has seen is used again when it is done, since
// allocating one for each call would keep emptying the processor's caches.
import type { Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import { Frame } from '../../frame';
import { tailCaller } from '../../ops/calls';
import { NativeMethodPmc } from '../../pmc/control/native-method';
import { Sub, subType } from '../../pmc/control/sub';
import type { Pmc } from '../../pmc/pmc';
import type { Value } from '../../values/value';
import { hasDynamicEntries } from '../statement-writer';
import { ValueList } from './instruction';
import { blankRegisters } from './registers';
import { fieldA, fieldB, fieldC, table, words } from './store';

/** What the next call or return passes: the address of a `ValueList` that is still to be read, or the values. */
export type Passing = number | Arguments;

const SHORT_COUNT = 3;

function readAll(list: number, count: number, registers: Value[]): Value[] {
  const values = new Array<Value>(count);
  for (let index = 0; index < count; index++) {
    const source = words[(list + ValueList.Sources + index) | 0];
    values[index] = source < 0 ? (table[~source] as Value) : registers[source];
  }
  return values;
}

export function argumentsOf(passing: Passing, registers: Value[]): Arguments {
  if (typeof passing !== 'number') return passing;
  const signature = table[words[passing]] as Signature;
  return { signature, values: readAll(passing, signature.types.length, registers) };
}

/** Runs the actions that a frame has pushed. They may change registers, so the values are read first. */
export function unwind(frame: Frame, passing: Passing, registers: Value[]): Passing {
  if (!hasDynamicEntries(frame.routine)) return passing;
  const passed = argumentsOf(passing, registers);
  leaveDynamic(vm.frame);
  return passed;
}

export function call(
  frame: Frame,
  registers: Value[],
  callee: Pmc,
  passing: Passing,
  isTail: boolean,
): Frame {
  let signature: Signature;
  let passed: Value[] | null = null;
  let first: Value = null;
  let second: Value = null;
  let third: Value = null;
  if (typeof passing === 'number') {
    signature = table[words[passing]] as Signature;
    const count = signature.plainCount;
    if (count > SHORT_COUNT) {
      passed = readAll(passing, signature.types.length, registers);
    } else {
      const a = fieldA[passing];
      const b = fieldB[passing];
      const c = fieldC[passing];
      if (count > 0) first = a < 0 ? (table[~a] as Value) : registers[a];
      if (count > 1) second = b < 0 ? (table[~b] as Value) : registers[b];
      if (count > 2) third = c < 0 ? (table[~c] as Value) : registers[c];
    }
  } else {
    ({ signature, values: passed } = passing);
  }

  const caller = isTail ? tailCaller(frame) : frame;
  if (!(callee instanceof Sub && callee.type === subType && callee.routine.startsPacked))
    return callOutside(callee, caller, isTail, signature, passed, first, second, third);

  const { holder, recursionLimit } = vm;
  const { routine } = callee;
  const next = holder.spare ?? new Frame(routine.code, callee, null, signature, null);
  holder.spare = next.caller;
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
  next.registers = blankRegisters(routine.packedStart, next.registers);
  if (callee.isOuter || callee.outerSub !== null || next.depth > recursionLimit) callee.enter(next);
  else next.outer = callee.outerFrame;
  if (isTail) holder.release(frame);
  // A sub that encloses others keeps its latest frame.
  holder.unshared = callee.isOuter ? 0 : holder.unshared + 1;
  return next;
}

/** For anything but a plain sub that runs as packed code. */
function callOutside(
  callee: Pmc,
  caller: Frame,
  isTail: boolean,
  signature: Signature,
  passed: Value[] | null,
  first: Value,
  second: Value,
  third: Value,
): Frame {
  // A built-in method goes straight back to the caller, and asks `vm` for any frame that it keeps.
  if (isTail || !(callee instanceof NativeMethodPmc)) vm.shareFrames();
  return passed === null
    ? callee.invokeShort(caller, signature, first, second, third)
    : callee.invoke(caller, signature, passed);
}

export function leave(frame: Frame, registers: Value[], passing: Passing): Frame {
  const caller = frame.caller as Frame;
  caller.pc = frame.returnPc;
  if (typeof passing === 'number') {
    const signature = table[words[passing]] as Signature;
    const count = signature.plainCount;
    caller.signature = signature;
    if (count > 1) {
      caller.passed = readAll(passing, signature.types.length, registers);
    } else {
      const source = count > 0 ? fieldA[passing] : ~0;
      caller.passed = null;
      caller.first = source < 0 ? (table[~source] as Value) : registers[source];
    }
  } else {
    caller.signature = passing.signature;
    caller.passed = passing.values;
  }
  vm.holder.release(frame);
  return caller;
}
