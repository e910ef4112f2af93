// Argument passing for packed code: reads the values of a call or a return, and binds incoming ones to registers.
import type { ParameterList } from '../../calls/parameters';
import type { Arguments, Signature } from '../../calls/signature';
import { hasDynamicEntries, leaveDynamic } from '../../dynamic-environment';
import { type Frame, SHORT_COUNT } from '../../frame';
import type { Pmc } from '../../pmc/pmc';
import type { Str } from '../../values/string';
import type { Value } from '../../values/value';
import { ValueList } from './instruction';
import type { PackedStore } from './store';

/** What the next call or return passes: the address of a `ValueList` that is still to be read, or the values. */
export type Passing = number | Arguments;

/** The operands of a `get_params` or `get_results`. */
export interface Receivers {
  readonly list: ParameterList;
  readonly names: readonly Str[];
  /** The destination slot of each value that `ParameterList.bind` returns. */
  readonly slots: readonly number[];
}

function read({ words, table }: PackedStore, list: number, index: number, registers: Value[]): Value {
  const source = words[list + ValueList.Sources + index];
  return source < 0 ? (table[~source] as Value) : registers[source];
}

export function argumentsOf(store: PackedStore, passing: Passing, registers: Value[]): Arguments {
  if (typeof passing !== 'number') return passing;
  const signature = store.table[store.words[passing]] as Signature;
  const values = new Array<Value>(signature.types.length);
  for (let index = 0; index < values.length; index++) values[index] = read(store, passing, index, registers);
  return { signature, values };
}

/** Runs the frame's `pushaction` actions. They may change registers, so the values to pass are read first. */
export function unwind(store: PackedStore, frame: Frame, passing: Passing, registers: Value[]): Passing {
  if (!hasDynamicEntries(frame.routine)) return passing;
  const passed = argumentsOf(store, passing, registers);
  leaveDynamic(frame);
  return passed;
}

export function invoke(
  store: PackedStore,
  callee: Pmc,
  caller: Frame,
  passing: Passing,
  registers: Value[],
): Frame {
  if (typeof passing === 'number') {
    const signature = store.table[store.words[passing]] as Signature;
    const count = signature.plainCount;
    if (count <= SHORT_COUNT) {
      const first = count < 1 ? null : read(store, passing, 0, registers);
      const second = count < 2 ? null : read(store, passing, 1, registers);
      const third = count < 3 ? null : read(store, passing, 2, registers);
      return callee.invokeShort(caller, signature, first, second, third);
    }
  }
  const { signature, values } = argumentsOf(store, passing, registers);
  return callee.invoke(caller, signature, values);
}

export function leave(store: PackedStore, frame: Frame, passing: Passing, registers: Value[]): Frame {
  if (typeof passing === 'number') {
    const signature = store.table[store.words[passing]] as Signature;
    const count = signature.plainCount;
    if (count <= 1)
      return frame.leaveShort(signature, count === 0 ? null : read(store, passing, 0, registers));
  }
  const { signature, values } = argumentsOf(store, passing, registers);
  return frame.leave(signature, values);
}

export function receive(frame: Frame, registers: Value[], { list, names, slots }: Receivers): void {
  if (slots.length === 0 && (frame.errorFlags & list.countCheck) === 0) return;
  const bound = list.bind(frame.signature, frame.values, names);
  for (let index = 0; index < slots.length; index++) registers[slots[index]] = bound[index];
}
