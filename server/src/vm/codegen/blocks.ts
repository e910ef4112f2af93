import { isLocalCall } from '../../opcodes/effects';
import type { Step } from './step';

/** A basic block: a run of instructions that is entered only at the first and left at the last. */
export interface Block {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
  /** The blocks that can follow within one JavaScript activation. */
  readonly successors: Block[];
  /** The index of the instruction that the block may branch to. */
  readonly branchTarget: number | undefined;
  /** Whether the block ends by passing control to another frame. */
  readonly leaves: boolean;
  /** The block at which the frame resumes when control comes back. */
  resumption: Block | undefined;
  /** Whether the block's address is taken, so that a handler, continuation or `jump` can enter it at any time. */
  readonly isExposed: boolean;
  /** Whether the block is an entry point for on-stack replacement from packed code. */
  readonly takesOver: boolean;
}

export interface BlockOptions {
  /** Makes each loop header an entry point for on-stack replacement from packed code. */
  readonly takesOver?: boolean;
  /** The indexes of the calls that may run direct code inline, and then skip their `get_results`. */
  readonly shortcuts?: readonly number[];
}

export function splitIntoBlocks(
  steps: readonly Step[],
  { takesOver = false, shortcuts = [] }: BlockOptions = {},
): Block[] {
  const starts = new Set([0, ...shortcuts.map((call) => call + 2)]);
  const exposed = new Set<number>();
  const loopStarts = new Set<number>();
  steps.forEach(({ instruction, definition, branch, addressTarget, isFinal }, index) => {
    if (branch !== undefined && branch.sub === undefined) {
      starts.add(branch.target);
      if (branch.target <= index) loopStarts.add(branch.target);
    }
    if (addressTarget !== undefined) exposed.add(addressTarget);
    if (isLocalCall(instruction.op.form)) exposed.add(index + 1);
    if (branch !== undefined || isFinal || definition.kind === 'transfer') starts.add(index + 1);
  });

  const ordered = [...new Set([...starts, ...exposed])].filter((start) => start < steps.length);
  ordered.sort((a, b) => a - b);
  const blocks = ordered.map((start, position): Block => {
    const end = ordered[position + 1] ?? steps.length;
    const leaves = steps[end - 1].definition.kind === 'transfer';
    const { branch } = steps[end - 1];
    const localTarget = branch?.sub === undefined ? branch?.target : undefined;
    const branchTarget = shortcuts.includes(end - 1) ? end + 1 : localTarget;
    return {
      start,
      end,
      successors: [],
      branchTarget,
      leaves,
      resumption: undefined,
      isExposed: exposed.has(start),
      takesOver: takesOver && loopStarts.has(start),
    };
  });

  const byStart = new Map(blocks.map((block) => [block.start, block]));
  for (const block of blocks) {
    const next = steps[block.end - 1].isFinal ? undefined : byStart.get(block.end);
    const target = block.branchTarget === undefined ? undefined : byStart.get(block.branchTarget);
    if (block.leaves) {
      block.resumption = next;
      // A shortcut does the next block's `get_results` itself, so liveness treats that block as a successor.
      if (next !== undefined && target !== undefined) block.successors.push(next);
    } else {
      block.successors.push(...[next, target].filter((successor) => successor !== undefined));
    }
  }
  return blocks;
}

/** The blocks reachable through branches and returns from calls. The search ends at blocks that satisfy `stopsAt`. */
export function reachableFrom(
  starts: readonly Block[],
  stopsAt: (block: Block) => boolean = () => false,
): Set<Block> {
  const found = new Set(starts);
  for (const block of found) {
    if (stopsAt(block)) continue;
    for (const next of [...block.successors, block.resumption ?? []].flat()) found.add(next);
  }
  return found;
}
