// Reads the values that packed code passes in a call or a return.
import { callReusing } from '../../calls/reused-frames';
import type { Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import type { Frame } from '../../frame';
import type { Pmc } from '../../pmc/pmc';
import type { Value } from '../../values/value';
import { hasDynamicEntries } from '../statement-writer';
import { ValueList } from './instruction';
import { fieldA, table, words } from './store';

/** What the next call or return passes: the address of a `ValueList` that is still to be read, or the values. */
export type Passing = number | Arguments;

/** V8 inlines this. Spelled out in the loop, a case that first came up late would have the loop optimised again. */
export function read(source: number, registers: Value[]): Value {
  return source < 0 ? (table[~source] as Value) : registers[source];
}

function readAll(list: number, count: number, registers: Value[]): Value[] {
  const values = new Array<Value>(count);
  for (let index = 0; index < count; index++)
    values[index] = read(words[(list + ValueList.Sources + index) | 0], registers);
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

/** For values that do not fit in a frame's fields, or that are already read. */
export function callWithArray(
  frame: Frame,
  registers: Value[],
  callee: Pmc,
  passing: Passing,
  isTail: boolean,
): Frame {
  if (typeof passing !== 'number')
    return callReusing(frame, callee, isTail, passing.signature, passing.values, null, null, null);
  const signature = table[words[passing]] as Signature;
  const values = readAll(passing, signature.types.length, registers);
  return callReusing(frame, callee, isTail, signature, values, null, null, null);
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
      caller.passed = null;
      caller.first = count > 0 ? read(fieldA[passing], registers) : null;
    }
  } else {
    caller.signature = passing.signature;
    caller.passed = passing.values;
  }
  vm.holder.releasePacked(frame);
  return caller;
}
