// The loop that runs packed code. V8 takes long to optimise it, and does so again whenever it meets a new class or
// a new path. So it has few paths, looks only at objects, and leaves all that is rare to templates.
import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import type { Frame } from '../../frame';
import { getAttribute, setAttribute } from '../../ops/member-sites';
import { PMCNULL } from '../../pmc/null';
import { ObjectPmc } from '../../pmc/objects/object';
import type { Pmc } from '../../pmc/pmc';
import { addInt, type Int } from '../../values/int';
import type { Str } from '../../values/string';
import { call, leave, type Passing, receive, unwind } from './calling';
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
import { isFresh, Lookup, methodOf, TableLookup } from './lookup';
import type { PackedCode } from './packed-code';
import { blankRegisters } from './registers';
import { read } from './store';
import type { Template } from './templates';

const NOTHING: Arguments = { signature: Signature.empty, values: [] };

export function runPacked(frame: Frame): Frame {
  const { routine } = frame;
  const start = routine.packedStart;
  const { table } = vm.packed;
  let { words } = vm.packed;
  let { pc } = frame;
  if (pc === 0 && (words[start + Header.UntilHot] -= words[start + Header.InstructionCount]) < 0)
    routine.compileHot();
  const registers = (frame.registers ??= blankRegisters(words, start, null));
  let passing: Passing = NOTHING;

  for (;;) {
    const at = (start + pc * WORDS_PER_INSTRUCTION) | 0;
    const kind: Kind = words[at] & KIND_MASK;
    const d = words[at] >> KIND_BITS;
    const a = words[at + 1];
    const b = words[at + 2];
    const c = words[at + 3];
    // A case that breaks out of the switch goes to this instruction.
    let target = c;
    frame.pc = ++pc;

    // Processors foresee a test far better than a jump through a table, so the two commonest kinds come first.
    if (kind === Kind.Receive) {
      receive(frame, registers, words, a);
      continue;
    }
    if (kind === Kind.General) {
      const next = (table[a] as Template)(registers, table, b, passing);
      if (next === undefined) continue;
      if (typeof next !== 'number') {
        if (d === 0) return next as Frame;
        passing = next as Arguments;
        continue;
      }
      target = next;
    } else {
      switch (kind) {
        case Kind.Unpacked:
          // The words may have grown since, and be packed in the new ones.
          if (words === vm.packed.words) (routine.packed as PackedCode).pack(pc - 1);
          ({ words } = vm.packed);
          pc--;
          continue;
        case Kind.Move:
          registers[a] = read(b, registers, table);
          continue;
        case Kind.Add:
          registers[a] = addInt(read(b, registers, table) as Int, read(c, registers, table) as Int);
          continue;
        case Kind.Branch:
          break;
        case Kind.BranchOnNull:
          if ((registers[a] === PMCNULL ? Order.Equal : Order.Greater) !== d) continue;
          break;
        case Kind.BranchOnOrder: {
          const left = read(a, registers, table) as Int;
          const right = read(b, registers, table) as Int;
          const order = left === right ? Order.Equal : left < right ? Order.Less : Order.Greater;
          if ((order & d) === 0) continue;
          break;
        }
        case Kind.GetAttribute: {
          const pmc = registers[b] as Pmc;
          registers[a] =
            pmc instanceof ObjectPmc && pmc.layout === table[c + Lookup.Shape] && isFresh(table, c)
              ? pmc.slots[table[c + Lookup.Result] as number]
              : getAttribute(new TableLookup(table, c), pmc, table[c] as Str);
          continue;
        }
        case Kind.SetAttribute: {
          const pmc = registers[b] as Pmc;
          const value = registers[a] as Pmc;
          if (pmc instanceof ObjectPmc && pmc.layout === table[c + Lookup.Shape] && isFresh(table, c))
            pmc.slots[table[c + Lookup.Result] as number] = value;
          else setAttribute(new TableLookup(table, c), pmc, table[c] as Str, value);
          continue;
        }
        case Kind.Pass:
          passing = c;
          continue;
        case Kind.Call:
        case Kind.Return: {
          frame.pc = pc + (d & CallStyle.Fused);
          if (c !== NONE) passing = c;
          const isLast = (d & CallStyle.Tail) !== 0;
          if (vm.dynamicTop !== null && isLast) passing = unwind(frame, passing, registers);
          if (kind === Kind.Return) return leave(frame, registers, passing);
          let callee = read(a, registers, table) as Pmc;
          if (b !== NONE) {
            callee =
              callee instanceof ObjectPmc && callee.layout === table[b + Lookup.Shape] && isFresh(table, b)
                ? (table[b + Lookup.Result] as Pmc)
                : methodOf(callee, table, b);
          }
          return call(frame, registers, callee, passing, isLast);
        }
      }
    }

    if (target < pc) {
      vm.memory.tick();
      ({ words } = vm.packed);
      if ((words[start + Header.UntilHot] -= pc - target) < 0 && passing === NOTHING) {
        const compiled = (routine.packed as PackedCode).codeForLongCall();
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
