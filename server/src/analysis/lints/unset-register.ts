// A data-flow analysis that finds reads of variables that are uninitialised on every path.
import { compactList } from '../../source/compact';
import type { Diagnostic } from '../../source/diagnostic';
import { MAX_DIAGNOSTICS } from '../../source/diagnostic-quota';
import type { Step } from '../steps';
import type { SubBody } from '../sub-body';
import type { Variable } from '../symbols';
import { visitAccesses } from './accesses';
import { type Block, type ControlFlow, reachedFrom } from './control-flow';
import { readAt } from './read-at';

interface Read {
  readonly variable: Variable;
  readonly step: Step;
  readonly block: Block;
}

/** A set of variables, one bit each. */
type Bits = bigint;

type WritesByBlock = ReadonlyMap<Block, readonly Variable[]>;

/** Each block has a bit for each variable. Past this, only a variable that nothing writes at all is reported. */
const MAX_BITS = 500_000_000;

/** Only the first such read of each variable is reported. */
export function findUnsetReads(body: SubBody, flow: ControlFlow): Diagnostic[] {
  const { reads, writesByBlock } = summarise(flow);
  // Another sub can write a lexical, and a handler can write a register and then resume anywhere.
  const excused = new Set([...body.lexicals.values()].map(({ variable }) => variable));
  for (const block of reachedFrom(flow.addressed)) {
    for (const variable of writesByBlock.get(block) ?? []) excused.add(variable);
  }
  const suspects = reads.filter(({ variable }) => !excused.has(variable) && startsUnset(variable));
  if (suspects.length === 0) return [];

  const mayBeWritten = writesBefore(flow, suspects, writesByBlock);
  const reported = new Set<Variable>();
  const warnings: Diagnostic[] = [];
  for (const { variable, step, block } of suspects) {
    if (reported.has(variable) || mayBeWritten(variable, block)) continue;
    if (reported.size > MAX_DIAGNOSTICS) break;
    reported.add(variable);
    const message = `'${variable.name}' is read before anything is written to it.`;
    warnings.push({
      code: 'unset-register',
      severity: 'warning',
      message,
      origin: readAt(body, variable, step),
    });
  }
  return warnings;
}

/** Gives a test of whether a variable may have been written when a block starts. */
function writesBefore(
  flow: ControlFlow,
  suspects: readonly Read[],
  writesByBlock: WritesByBlock,
): (variable: Variable, block: Block) => boolean {
  const everWritten = new Set<Variable>();
  for (const writes of writesByBlock.values()) for (const variable of writes) everWritten.add(variable);
  const followed = new Set(suspects.map(({ variable }) => variable).filter((each) => everWritten.has(each)));
  if (followed.size * (followed.size + flow.blocks.length) > MAX_BITS)
    return (variable) => followed.has(variable);

  const bits = new Map<Variable, Bits>();
  for (const variable of followed) bits.set(variable, 1n << BigInt(bits.size));
  const writtenIn = new Map<Block, Bits>();
  for (const [block, writes] of writesByBlock) {
    writtenIn.set(block, union(writes.flatMap((variable) => bits.get(variable) ?? [])));
  }
  const before = propagate(flow, writtenIn);
  return (variable, block) => ((before.get(block) ?? 0n) & (bits.get(variable) ?? 0n)) !== 0n;
}

function startsUnset({ declaredAs }: Variable): boolean {
  return declaredAs === 'local' || declaredAs === 'register';
}

/** For each basic block, the variables that it writes and those that it reads before writing them. */
function summarise({ blocks, reachable }: ControlFlow): {
  reads: Read[];
  writesByBlock: WritesByBlock;
} {
  const reads: Read[] = [];
  const writesByBlock = new Map<Block, readonly Variable[]>();
  for (const block of blocks) {
    if (!reachable.has(block)) continue;
    const written = new Set<Variable>();
    const read = new Set<Variable>();
    for (const step of block.steps) {
      visitAccesses(step, {
        read: (variable) => {
          if (!written.has(variable) && !read.has(variable)) reads.push({ variable, step, block });
          read.add(variable);
        },
        write: (variable) => written.add(variable),
      });
    }
    writesByBlock.set(block, compactList([...written]));
  }
  return { reads, writesByBlock };
}

/** What may have been written when each block starts. */
function propagate(flow: ControlFlow, writtenIn: ReadonlyMap<Block, Bits>): Map<Block, Bits> {
  const everything = union([...writtenIn.values()]);
  const before = new Map(flow.addressed.map((block) => [block, everything]));
  const pending = new Set(writtenIn.keys());
  for (const block of pending) {
    pending.delete(block);
    const after = (before.get(block) ?? 0n) | (writtenIn.get(block) ?? 0n);
    for (const successor of block.successors) {
      const known = before.get(successor) ?? 0n;
      if ((known | after) === known) continue;
      before.set(successor, known | after);
      pending.add(successor);
    }
  }
  return before;
}

function union(sets: readonly Bits[]): Bits {
  return sets.reduce((all, set) => all | set, 0n);
}
