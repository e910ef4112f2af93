// A data-flow analysis that finds reads of variables that are uninitialised on every path.
import type { Diagnostic } from '../../source/diagnostic';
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

  const bits = new Map<Variable, Bits>();
  for (const { variable } of suspects) {
    if (!bits.has(variable)) bits.set(variable, 1n << BigInt(bits.size));
  }
  const writtenIn = new Map<Block, Bits>();
  for (const [block, writes] of writesByBlock) {
    let written = 0n;
    for (const variable of writes) {
      const bit = bits.get(variable);
      if (bit !== undefined) written |= bit;
    }
    writtenIn.set(block, written);
  }
  const writtenBefore = propagate(flow, writtenIn);

  const warnings: Diagnostic[] = [];
  for (const { variable, step, block } of suspects) {
    const bit = bits.get(variable);
    if (bit === undefined || ((writtenBefore.get(block) ?? 0n) & bit) !== 0n) continue;
    bits.delete(variable);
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

function startsUnset({ declaredAs }: Variable): boolean {
  return declaredAs === 'local' || declaredAs === 'register';
}

/** For each basic block, the variables that it writes and those that it reads before writing them. */
function summarise({ blocks, reachable }: ControlFlow): {
  reads: Read[];
  writesByBlock: Map<Block, Set<Variable>>;
} {
  const reads: Read[] = [];
  const writesByBlock = new Map<Block, Set<Variable>>();
  for (const block of blocks) {
    if (!reachable.has(block)) continue;
    const written = new Set<Variable>();
    for (const step of block.steps) {
      visitAccesses(step, {
        read: (variable) => {
          if (!written.has(variable)) reads.push({ variable, step, block });
        },
        write: (variable) => written.add(variable),
      });
    }
    writesByBlock.set(block, written);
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
