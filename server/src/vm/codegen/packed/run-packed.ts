// The interpreter loop for packed code. V8 is slow to optimise it, and deoptimises it whenever a new path first runs,
// so it has few paths and leaves rare cases to templates. `| 0` lets V8 omit an overflow check.
import { type Arguments, Signature } from '../../calls/signature';
import { completeTailCall } from '../../calls/tail-calls';
import { jump, localTarget } from '../../code/jumps';
import { vm } from '../../current';
import { Frame } from '../../frame';
import { getAttribute, requireMethod, setAttribute } from '../../ops/member-sites';
import { PMCNULL } from '../../pmc/null';
import type { ObjectPmc } from '../../pmc/objects/object';
import type { Pmc } from '../../pmc/pmc';
import { addInt, type Int } from '../../values/int';
import type { Value } from '../../values/value';
import { invoke, leave, type Passing, receive, type Receivers, unwind } from './calling';
import { At, CallStyle, Kind, KIND_BITS, KIND_MASK, NONE, Order, WORDS_PER_INSTRUCTION } from './instruction';
import type { Lookup } from './lookup';
import type { PackedCode } from './packed-code';

const NOTHING: Arguments = { signature: Signature.empty, values: [] };

/** Below this magnitude, adding a 32-bit constant is exact and needs no overflow check. */
const SMALL = 2 ** 30;

export function runPacked(frame: Frame): Frame {
  const packed = frame.routine.packed as PackedCode;
  const { store, start } = packed;
  const { words, table, templates } = store;
  let { pc } = frame;
  if (pc === 0 && (packed.untilHot -= packed.instructionCount) < 0 && packed.isHot())
    frame.routine.compileHot();
  const registers = (frame.registers ??= packed.initialValues());
  let passing: Passing = NOTHING;

  for (;;) {
    const at = (start + Math.imul(pc, WORDS_PER_INSTRUCTION)) | 0;
    const kind: Kind = words[at] & KIND_MASK;
    const d = words[at] >> KIND_BITS;
    const a = words[(at + At.A) | 0];
    const b = words[(at + At.B) | 0];
    const c = words[(at + At.C) | 0];
    pc = (pc + 1) | 0;
    // The branch target. Any case below that neither continues nor returns branches to it.
    let target: number;

    // The two commonest kinds are tested before the switch: CPUs predict an `if` far better than a jump table.
    if (kind === Kind.Receive) {
      frame.pc = pc;
      const receivers = table[a] as Receivers;
      const { slots } = receivers;
      if (frame.signature !== receivers.list.exactMatch || frame.passed !== null) {
        receive(frame, registers, receivers);
      } else if (slots.length > 0) {
        registers[slots[0]] = frame.first;
        if (slots.length > 1) registers[slots[1]] = frame.second;
        if (slots.length > 2) registers[slots[2]] = frame.third;
      }
      continue;
    }
    if (kind === Kind.General) {
      frame.pc = pc;
      const next = templates[d](frame, registers, a, b, c, passing);
      if (next === undefined) continue;
      if (typeof next !== 'number') {
        if (next instanceof Frame) return next;
        passing = next;
        continue;
      }
      target = next | 0;
    } else {
      switch (kind) {
        case Kind.Unpacked:
          frame.pc = pc;
          packed.pack(--pc);
          continue;
        case Kind.Move:
          registers[a] = registers[b];
          continue;
        case Kind.Load:
          registers[a] = table[b] as Value;
          continue;
        case Kind.Add: {
          const left = registers[b] as Int;
          const isSmall = typeof left === 'number' && left < SMALL && left > -SMALL;
          registers[a] = isSmall ? left + c : addInt(left, c);
          continue;
        }
        case Kind.Branch:
          break;
        case Kind.BranchOnNull:
          if ((registers[a] === PMCNULL ? Order.Equal : Order.Greater) !== d) continue;
          break;
        case Kind.BranchOnOrder:
        case Kind.BranchOnNumber: {
          const left = registers[a] as Int;
          const right = kind === Kind.BranchOnNumber ? b : (registers[b] as Int);
          const order = left === right ? Order.Equal : left < right ? Order.Less : Order.Greater;
          if ((order & d) === 0) continue;
          break;
        }
        case Kind.Jump: {
          const address = registers[a] as Int;
          frame.pc = pc;
          vm.memory.tick();
          pc = localTarget(frame.routine, address) | 0;
          if (pc < 0) return jump(frame, address);
          continue;
        }
        case Kind.GetAttribute: {
          const pmc = registers[b] as ObjectPmc;
          const lookup = table[c] as Lookup<number>;
          frame.pc = pc;
          registers[a] = lookup.holdsFor(pmc)
            ? pmc.slots[lookup.result as number]
            : getAttribute(lookup, pmc, lookup.name);
          continue;
        }
        case Kind.SetAttribute: {
          const pmc = registers[b] as ObjectPmc;
          const lookup = table[c] as Lookup<number>;
          frame.pc = pc;
          if (lookup.holdsFor(pmc)) pmc.slots[lookup.result as number] = registers[a] as Pmc;
          else setAttribute(lookup, pmc, lookup.name, registers[a] as Pmc);
          continue;
        }
        case Kind.Pass:
          passing = c;
          continue;
        case Kind.Call:
        case Kind.Return: {
          frame.pc = (pc + (d & CallStyle.Fused)) | 0;
          vm.sampler?.markFrame(frame);
          if (c !== NONE) passing = c;
          const isLast = (d & CallStyle.Tail) !== 0;
          if (isLast && vm.task.dynamicTop !== null) passing = unwind(store, frame, passing, registers);
          if (kind === Kind.Return) return leave(store, frame, passing, registers);
          let callee = registers[a] as Pmc;
          if (b !== NONE) {
            const lookup = table[b] as Lookup<Pmc>;
            callee = lookup.holdsFor(callee)
              ? (lookup.result as Pmc)
              : requireMethod(callee, lookup.name, lookup);
          }
          const next = invoke(store, callee, isLast ? frame.callerForTailCall() : frame, passing, registers);
          return isLast ? completeTailCall(frame, next) : next;
        }
      }
      target = c;
    }

    if (target < pc) {
      frame.pc = pc;
      vm.sampler?.markFrame(frame);
      vm.memory.tick();
      if ((packed.untilHot -= pc - target) < 0 && passing === NOTHING && packed.isInLongCall())
        frame.run = frame.routine.codeForLoops();
      // The program's first task or timer moves the frame to other code too.
      if (frame.run !== runPacked && passing === NOTHING) {
        frame.pc = target;
        return frame;
      }
    }
    pc = target;
  }
}
