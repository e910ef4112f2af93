// Calls, returns and the binding of values, in packed code. A frame that nothing else has seen is used again when
// it is done, since allocating one for each call would keep emptying the processor's caches.
import type { ParameterList } from '../../calls/parameters';
import { type Arguments, type Signature, typeInBits } from '../../calls/signature';
import { vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import { Frame } from '../../frame';
import { tailCaller } from '../../ops/calls';
import { Sub, subType } from '../../pmc/control/sub';
import type { Pmc } from '../../pmc/pmc';
import type { Str } from '../../values/string';
import { convert, defaultValue, type Value } from '../../values/value';
import { hasDynamicEntries } from '../statement-writer';
import { Receiver, RECEIVER_BITS, Receivers, ValueList } from './instruction';
import { blankRegisters } from './registers';
import { read } from './store';

/** What the next call or return passes: the address of a `ValueList` that is still to be read, or the values. */
export type Passing = number | Arguments;

const SHORT_COUNT = 3;

function readAll(list: number, registers: Value[], words: Int32Array, table: unknown[]): Value[] {
  const values = new Array<Value>(words[list + ValueList.Count]);
  for (let index = 0; index < values.length; index++)
    values[index] = read(words[list + ValueList.Sources + index], registers, table);
  return values;
}

export function argumentsOf(passing: Passing, registers: Value[]): Arguments {
  if (typeof passing !== 'number') return passing;
  const { words, table } = vm.packed;
  const signature = table[words[passing + ValueList.Signature]] as Signature;
  return { signature, values: readAll(passing, registers, words, table) };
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
  const { words, table } = vm.packed;
  let signature: Signature;
  let passed: Value[] | null = null;
  let first: Value = null;
  let second: Value = null;
  let third: Value = null;
  if (typeof passing === 'number') {
    signature = table[words[passing + ValueList.Signature]] as Signature;
    const count = signature.plainCount;
    const sources = passing + ValueList.Sources;
    if (count > SHORT_COUNT) {
      passed = readAll(passing, registers, words, table);
    } else {
      if (count > 0) first = read(words[sources], registers, table);
      if (count > 1) second = read(words[sources + 1], registers, table);
      if (count > 2) third = read(words[sources + 2], registers, table);
    }
  } else {
    ({ signature, values: passed } = passing);
  }

  const caller = isTail ? tailCaller(frame) : frame;
  if (!(callee instanceof Sub && callee.type === subType && callee.routine.code === frame.run))
    return callOutside(callee, caller, signature, passed, first, second, third);

  const { holder } = vm;
  let next = holder.spare;
  if (next === null) {
    next = new Frame(frame.run, callee, caller, signature, passed, first, second, third);
  } else {
    holder.spare = next.caller;
    next.restart(callee, caller, signature, passed, first, second, third);
  }
  next.registers = blankRegisters(words, next.routine.packedStart, next.registers);
  callee.enter(next);
  if (isTail) holder.release(frame);
  // A sub that encloses others keeps its latest frame.
  holder.unshared = callee.isOuter ? 0 : holder.unshared + 1;
  return next;
}

/** For anything but a plain sub that runs as packed code. */
function callOutside(
  callee: Pmc,
  caller: Frame,
  signature: Signature,
  passed: Value[] | null,
  first: Value,
  second: Value,
  third: Value,
): Frame {
  vm.shareFrames();
  return passed === null
    ? callee.invokeShort(caller, signature, first, second, third)
    : callee.invoke(caller, signature, passed);
}

export function leave(frame: Frame, registers: Value[], passing: Passing): Frame {
  const { words, table } = vm.packed;
  const caller = frame.caller as Frame;
  caller.pc = frame.returnPc;
  if (typeof passing === 'number') {
    const signature = table[words[passing + ValueList.Signature]] as Signature;
    const count = signature.plainCount;
    caller.signature = signature;
    if (count > 1) {
      caller.passed = readAll(passing, registers, words, table);
    } else {
      caller.passed = null;
      caller.first = count > 0 ? read(words[passing + ValueList.Sources], registers, table) : null;
    }
  } else {
    caller.signature = passing.signature;
    caller.passed = passing.values;
  }
  vm.holder.release(frame);
  return caller;
}

export function receive(frame: Frame, registers: Value[], words: Int32Array, receivers: number): void {
  // Converting can run the program's code, which may hand this frame something else.
  const { signature, passed, first, second, third } = frame;
  const count = signature.plainCount;
  const most = words[receivers + Receivers.Most];
  if (count > most || count < words[receivers + Receivers.Least]) {
    const isChecked = (frame.errorFlags & words[receivers + Receivers.CountCheck]) !== 0;
    if (most === 0 && !isChecked) return;
    if (most < 0 || isChecked || !signature.isPlain) return receiveAny(frame, registers, words, receivers);
  }
  let types = signature.typeBits;
  let address = receivers + Receivers.Entries;
  for (let index = 0; index < most; index++, types >>= 2) {
    const entry = words[address++];
    let value: Value;
    if (index >= count) {
      value = defaultValue(typeInBits(entry));
    } else {
      value = passed !== null ? passed[index] : index === 0 ? first : index === 1 ? second : third;
      if (((types ^ entry) & Receiver.TypeMask) !== 0)
        value = convert(value, typeInBits(types), typeInBits(entry));
    }
    registers[entry >> RECEIVER_BITS] = value;
    if ((entry & Receiver.HasFlag) !== 0)
      registers[words[address++] >> RECEIVER_BITS] = index < count ? 1 : 0;
  }
}

function receiveAny(frame: Frame, registers: Value[], words: Int32Array, receivers: number): void {
  const { table } = vm.packed;
  const place = words[receivers + Receivers.List];
  const { signature, values } = frame;
  const bound = (table[place] as ParameterList).bind(signature, values, table[place + 1] as Str[]);
  for (let index = 0; index < bound.length; index++)
    registers[words[receivers + Receivers.Entries + index] >> RECEIVER_BITS] = bound[index];
}
