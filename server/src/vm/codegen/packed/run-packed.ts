// The loop that runs packed code. V8 takes long to optimise it, and does so again whenever it meets a new class or
// a new path. So it has few paths, looks only at objects, and leaves all that is rare to templates. V8 inlines
// little in a large program, so what is common is spelled out. A `| 0` spares a test for overflow.
import { callReusing } from '../../calls/reused-frames';
import { type Arguments, Signature } from '../../calls/signature';
import { jump, localTarget } from '../../code/jumps';
import { vm } from '../../current';
import { Frame, SHORT_COUNT } from '../../frame';
import { PMCNULL } from '../../pmc/null';
import { epochs } from '../../pmc/objects/epochs';
import { ObjectPmc } from '../../pmc/objects/object';
import type { Pmc } from '../../pmc/pmc';
import { addInt, type Int } from '../../values/int';
import type { Value } from '../../values/value';
import { callWithArray, leave, type Passing, read, unwind } from './calling';
import {
  CallStyle,
  Header,
  Kind,
  KIND_BITS,
  KIND_MASK,
  NONE,
  Order,
  WORDS_PER_INSTRUCTION,
} from './instruction';
import { Lookup, lookUpAttribute, lookUpMethod, storeAttribute } from './lookup';
import type { PackedCode } from './packed-code';
import { receive } from './receiving';
import { blankRegisters } from './registers';
import { fieldA, fieldB, fieldC, table, words } from './store';
import { templates } from './templates';

const NOTHING: Arguments = { signature: Signature.empty, values: [] };

/** A sum of smaller integers than this is exact. */
const SMALL = 2 ** 30;

export function runPacked(frame: Frame): Frame {
  const start = frame.routine.packedStart;
  let { pc } = frame;
  if (pc === 0 && (words[start + Header.UntilHot] -= words[start + Header.InstructionCount]) < 0)
    frame.routine.compileHot();
  const registers = (frame.registers ??= blankRegisters(start, null));
  let passing: Passing = NOTHING;

  for (;;) {
    const at = (start + Math.imul(pc, WORDS_PER_INSTRUCTION)) | 0;
    const kind: Kind = words[at] & KIND_MASK;
    const d = words[at] >> KIND_BITS;
    pc = (pc + 1) | 0;
    // A case that does not continue goes to this instruction.
    let target: number;

    // Processors foresee a test far better than a jump through a table, so the two commonest kinds come first.
    if (kind === Kind.Receive) {
      frame.pc = pc;
      if (frame.signature.shape !== d || frame.passed !== null) {
        receive(frame, registers, fieldA[at]);
      } else if (fieldB[at] !== NONE) {
        registers[fieldB[at]] = frame.first;
        if (fieldC[at] !== NONE) registers[fieldC[at]] = frame.second;
      }
      continue;
    }
    if (kind === Kind.General) {
      frame.pc = pc;
      const next = templates[d](registers, fieldA[at], fieldB[at], fieldC[at], passing);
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
          (frame.routine.packed as PackedCode).pack(--pc);
          continue;
        case Kind.Move:
          registers[fieldA[at]] = registers[fieldB[at]];
          continue;
        case Kind.Load:
          registers[fieldA[at]] = table[fieldB[at]] as Value;
          continue;
        case Kind.Add: {
          const left = registers[fieldB[at]] as Int;
          const isSmall = typeof left === 'number' && left < SMALL && left > -SMALL;
          registers[fieldA[at]] = isSmall ? left + fieldC[at] : addInt(left, fieldC[at]);
          continue;
        }
        case Kind.Branch:
          break;
        case Kind.BranchOnNull:
          if ((registers[fieldA[at]] === PMCNULL ? Order.Equal : Order.Greater) !== d) continue;
          break;
        case Kind.BranchOnOrder:
        case Kind.BranchOnNumber: {
          const left = registers[fieldA[at]] as Int;
          const right = kind === Kind.BranchOnNumber ? fieldB[at] : (registers[fieldB[at]] as Int);
          const order = left === right ? Order.Equal : left < right ? Order.Less : Order.Greater;
          if ((order & d) === 0) continue;
          break;
        }
        case Kind.Jump: {
          const address = registers[fieldA[at]] as Int;
          frame.pc = pc;
          vm.memory.tick();
          pc = localTarget(frame.routine, address) | 0;
          if (pc < 0) return jump(vm.frame, address);
          continue;
        }
        case Kind.GetAttribute: {
          const pmc = registers[fieldB[at]] as Pmc;
          const place = fieldC[at];
          if (
            pmc instanceof ObjectPmc &&
            pmc.layout === table[place] &&
            table[(place + Lookup.Epoch) | 0] === epochs.types
          ) {
            registers[fieldA[at]] = pmc.slots[table[(place + Lookup.Result) | 0] as number];
          } else {
            frame.pc = pc;
            registers[fieldA[at]] = lookUpAttribute(pmc, place);
          }
          continue;
        }
        case Kind.SetAttribute: {
          const pmc = registers[fieldB[at]] as Pmc;
          const value = registers[fieldA[at]] as Pmc;
          const place = fieldC[at];
          if (
            pmc instanceof ObjectPmc &&
            pmc.layout === table[place] &&
            table[(place + Lookup.Epoch) | 0] === epochs.types
          ) {
            pmc.slots[table[(place + Lookup.Result) | 0] as number] = value;
          } else {
            frame.pc = pc;
            storeAttribute(pmc, place, value);
          }
          continue;
        }
        case Kind.Pass:
          passing = fieldC[at];
          continue;
        case Kind.Call:
        case Kind.Return: {
          frame.pc = (pc + (d & CallStyle.Fused)) | 0;
          if (fieldC[at] !== NONE) passing = fieldC[at];
          const isLast = (d & CallStyle.Tail) !== 0;
          if (vm.dynamicTop !== null && isLast) passing = unwind(frame, passing, registers);
          if (kind === Kind.Return) return leave(frame, registers, passing);
          let callee = registers[fieldA[at]] as Pmc;
          const place = fieldB[at];
          if (place !== NONE) {
            callee =
              callee instanceof ObjectPmc &&
              callee.layout === table[place] &&
              table[(place + Lookup.Epoch) | 0] === epochs.types
                ? (table[(place + Lookup.Result) | 0] as Pmc)
                : lookUpMethod(callee, place);
          }
          if (typeof passing !== 'number') return callWithArray(frame, registers, callee, passing, isLast);
          const signature = table[words[passing]] as Signature;
          const count = signature.plainCount;
          if (count > SHORT_COUNT) return callWithArray(frame, registers, callee, passing, isLast);
          const first = count < 1 ? null : read(fieldA[passing], registers);
          const second = count < 2 ? null : read(fieldB[passing], registers);
          const third = count < 3 ? null : read(fieldC[passing], registers);
          return callReusing(frame, callee, isLast, signature, null, first, second, third);
        }
      }
      target = fieldC[at];
    }

    if (target < pc) {
      frame.pc = pc;
      vm.memory.tick();
      if ((words[start + Header.UntilHot] -= pc - target) < 0 && passing === NOTHING) {
        const compiled = (frame.routine.packed as PackedCode).codeForLongCall();
        if (compiled !== undefined) {
          vm.shareFrames();
          frame.run = compiled;
          frame.pc = target;
          return frame;
        }
      }
    }
    pc = target;
  }
}
