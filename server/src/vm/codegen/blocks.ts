import { isLocalCall } from '../../opcodes/effects';
import type { Step } from './step';

/** A run of instructions that is entered at its first and left at its last. */
export interface Block {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
  /** The blocks that can follow within one JavaScript activation. */
  readonly successors: Block[];
  /** The instruction that it may branch to. */
  readonly branchTarget: number | undefined;
  /** It ends by passing control to another frame. */
  readonly leaves: boolean;
  /** Where the frame goes on when control comes back. */
  resumption: Block | undefined;
  /** Something holds its address, so a handler, continuation or `jump` can come here at any time. */
  readonly isExposed: boolean;
  /** A call that has run as packed code until now can go on here. */
  readonly takesOver: boolean;
}

export interface BlockOptions {
  /** A call can come over from packed code at the start of each loop. */
  readonly takesOver?: boolean;
  /** The calls that may be done on the spot, and then go on after the instruction that takes their results. */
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
      // A shortcut does what the next block does, so for registers it leads there.
      if (next !== undefined && target !== undefined) block.successors.push(next);
    } else {
      block.successors.push(...[next, target].filter((successor) => successor !== undefined));
    }
  }
  return blocks;
}

/** Through branches and the returns from calls. `stopsAt` tells the blocks whose successors do not count. */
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
