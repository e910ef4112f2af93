// The loop that runs packed code. V8 takes long to optimise it, and does so again whenever it meets a new class or
// a new path. So it has few paths, looks only at objects and subs, and leaves all that is rare to templates.
import type { ParameterList } from '../../calls/parameters';
import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import { type Frame, shortList } from '../../frame';
import { tailCaller } from '../../ops/calls';
import { getAttribute, setAttribute } from '../../ops/member-sites';
import { Sub } from '../../pmc/control/sub';
import { PMCNULL } from '../../pmc/null';
import { ObjectPmc } from '../../pmc/objects/object';
import type { Pmc } from '../../pmc/pmc';
import { addInt, type Int } from '../../values/int';
import type { Str } from '../../values/string';
import type { Value } from '../../values/value';
import { hasDynamicEntries } from '../statement-writer';
import { Kind, NONE, Order, WORDS_PER_INSTRUCTION } from './instruction';
import { isFresh, Lookup, methodOf, TableLookup } from './lookup';
import type { PackedCode } from './packed-code';
import { templates } from './templates';

const NOTHING_PASSED: Value[] = [];

export function runPacked(frame: Frame): Frame {
  const code = frame.routine.packed as PackedCode;
  const { words, table } = code;
  let { pc } = frame;
  if (pc === 0 && (code.untilHot -= code.size) < 0) code.routine.compileHot();
  const registers = (frame.registers ??= code.initialValues());
  // What the next call or return passes, held as a frame holds it.
  let signature = Signature.empty;
  let passed: Value[] | null = NOTHING_PASSED;
  let first: Value = null;
  let second: Value = null;
  let third: Value = null;

  for (;;) {
    const at = pc * WORDS_PER_INSTRUCTION;
    const a = words[at + 1];
    const b = words[at + 2];
    const c = words[at + 3];
    const d = words[at + 4];
    // A case that breaks out of the switch goes to this instruction.
    let target = c;
    frame.pc = ++pc;

    switch (words[at] as Kind) {
      case Kind.Unpacked:
        code.pack(--pc);
        continue;
      case Kind.General: {
        const next = templates[a](frame, registers, table, b, signature, passed, first, second, third);
        if (next === undefined) continue;
        if (typeof next === 'number') {
          target = next;
          break;
        }
        if (c === 0) return next as Frame;
        ({ signature, values: passed } = next as Arguments);
        continue;
      }
      case Kind.Move:
        registers[a] = read(b, registers, table);
        continue;
      case Kind.Add:
        registers[a] = addInt(read(b, registers, table) as Int, read(c, registers, table) as Int);
        continue;
      case Kind.Branch:
        break;
      case Kind.BranchOnNull:
        if ((read(a, registers, table) === PMCNULL ? Order.Equal : Order.Greater) !== d) continue;
        break;
      case Kind.BranchOnOrder: {
        const left = read(a, registers, table) as Int;
        const right = read(b, registers, table) as Int;
        const order = left === right ? Order.Equal : left < right ? Order.Less : Order.Greater;
        if ((order & d) === 0) continue;
        break;
      }
      case Kind.GetAttribute: {
        const pmc = read(b, registers, table) as Pmc;
        registers[a] =
          pmc instanceof ObjectPmc && pmc.layout === table[c + Lookup.Shape] && isFresh(table, c)
            ? pmc.slots[table[c + Lookup.Result] as number]
            : getAttribute(new TableLookup(table, c), pmc, table[c] as Str);
        continue;
      }
      case Kind.SetAttribute: {
        const pmc = read(b, registers, table) as Pmc;
        const value = read(a, registers, table) as Pmc;
        if (pmc instanceof ObjectPmc && pmc.layout === table[c + Lookup.Shape] && isFresh(table, c))
          pmc.slots[table[c + Lookup.Result] as number] = value;
        else setAttribute(new TableLookup(table, c), pmc, table[c] as Str, value);
        continue;
      }
      case Kind.PassShort:
        signature = table[d] as Signature;
        passed = null;
        first = read(a, registers, table);
        second = read(b, registers, table);
        third = read(c, registers, table);
        continue;
      case Kind.PassList:
        signature = table[d] as Signature;
        passed = readAll(a, signature.types.length, registers, table);
        continue;
      case Kind.Call: {
        const isTail = c === 1;
        if (vm.dynamicTop !== null && isTail) leaveFrame(frame);
        let callee = read(a, registers, table) as Pmc;
        if (b !== NONE) {
          callee =
            callee instanceof ObjectPmc && callee.layout === table[b + Lookup.Shape] && isFresh(table, b)
              ? (table[b + Lookup.Result] as Pmc)
              : methodOf(callee, table, b);
        }
        const caller = isTail ? tailCaller(frame) : frame;
        if (!(callee instanceof Sub))
          return invoke(callee, caller, signature, passed ?? shortList(signature, first, second, third));
        return passed === null
          ? callee.invokeShort(caller, signature, first, second, third)
          : callee.invoke(caller, signature, passed);
      }
      case Kind.Return:
        if (vm.dynamicTop !== null) leaveFrame(frame);
        if (passed === null && signature.positionalCount <= 1) return frame.leaveShort(signature, first);
        return frame.leave(signature, passed ?? shortList(signature, first, second, third));
      case Kind.ReceiveNothing: {
        const list = table[c] as ParameterList;
        if ((frame.errorFlags & list.countCheck) !== 0) list.bindFrame(frame);
        continue;
      }
      case Kind.Receive: {
        const list = table[c] as ParameterList;
        if (a !== NONE && frame.signature === list.exactMatch && frame.passed === null) {
          registers[a] = frame.first;
          if (b !== NONE) registers[b] = frame.second;
        } else {
          list.bindInto(frame, table[c + 1] as Str[], registers, table as number[], c + 2);
        }
        continue;
      }
    }

    if (target < pc) {
      vm.memory.tick();
      if ((code.untilHot -= pc - target) < 0 && passed === NOTHING_PASSED) {
        const compiled = code.codeForLongCall();
        if (compiled !== undefined) {
          frame.run = compiled;
          frame.pc = target;
          return frame;
        }
      }
    }
    pc = target;
  }
}

function read(source: number, registers: Value[], table: unknown[]): Value {
  return source < 0 ? (table[~source] as Value) : registers[source];
}

function readAll(place: number, count: number, registers: Value[], table: unknown[]): Value[] {
  const values = new Array<Value>(count);
  for (let index = 0; index < count; index++)
    values[index] = read(table[place + index] as number, registers, table);
  return values;
}

/** Apart from the loop, as it meets many classes. */
function invoke(callee: Pmc, caller: Frame, signature: Signature, values: Value[]): Frame {
  return callee.invoke(caller, signature, values);
}

function leaveFrame(frame: Frame): void {
  if (hasDynamicEntries(frame.routine)) leaveDynamic(frame);
}
