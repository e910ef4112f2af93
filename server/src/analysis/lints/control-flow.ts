// The basic blocks of a sub, and the ways between them.
import { endsControl } from '../../opcodes/effects';
import { NONE } from '../../source/compact';
import type { OpStep, Step } from '../steps';
import type { SubBody } from '../sub-body';
import type { Label } from '../symbols';

export interface Block {
  readonly steps: readonly Step[];
  readonly successors: readonly Block[];
}

/** Its lists are replaced and not pushed to, which would leave room for 16 more items in each. */
interface OpenBlock {
  steps: readonly Step[];
  successors: readonly Block[];
}

export interface ControlFlow {
  /** In source order. The first is the entry. */
  readonly blocks: readonly Block[];
  /** Handlers, continuations and local subroutines: control may go there from anywhere, and come back. */
  readonly addressed: readonly Block[];
  readonly reachable: ReadonlySet<Block>;
}

const JUMP = /^(branch|(if|unless)(_null)?|(eq|ne|lt|le|gt|ge)(_str|_num|_addr)?)$/;

/** Undefined for a sub that jumps by a number of bytecode words, and so may go anywhere. */
export function controlFlowOf(body: Pick<SubBody, 'steps' | 'occurrences'>): ControlFlow | undefined {
  const { steps } = body;
  const blocks: OpenBlock[] = [{ steps: NONE, successors: NONE }];
  const blocksByLabel = new Map<Label, Block>();
  const labelUses: { from: OpenBlock; label: Label; isJump: boolean }[] = [];
  let block = blocks[0];
  let blockStart = 0;
  const startBlock = (start: number, isFallenInto: boolean): void => {
    const next: OpenBlock = { steps: NONE, successors: NONE };
    if (start > blockStart) block.steps = steps.slice(blockStart, start);
    if (isFallenInto) block.successors = [next];
    blocks.push(next);
    block = next;
    blockStart = start;
  };

  for (const [index, step] of steps.entries()) {
    if (step.kind === 'label') {
      startBlock(index, true);
      blocksByLabel.set(step.label, block);
    }
    if (step.kind === 'op' && jumpsByNumber(step)) return undefined;
    const labels = step.kind === 'op' ? step.operands.filter((operand) => operand.kind === 'label') : [];
    const isJump = step.kind === 'op' && JUMP.test(step.op.form.name);
    for (const label of labels) labelUses.push({ from: block, label, isJump });
    if (leaves(step)) startBlock(index + 1, false);
    else if (labels.length > 0) startBlock(index + 1, true);
  }
  block.steps = steps.slice(blockStart);

  const addressed: Block[] = [];
  for (const { from, label, isJump } of labelUses) {
    const target = blocksByLabel.get(label);
    if (target === undefined) continue;
    from.successors = from.successors.concat(target);
    if (!isJump) addressed.push(target);
  }
  // A constant condition is a switch, so its jump counts although it is off and gave no step.
  const usedBySteps = new Set(labelUses.map(({ label }) => label));
  const switchedOff: Block[] = [];
  for (const { symbol, role } of body.occurrences) {
    if (symbol.kind !== 'label' || role !== 'read' || usedBySteps.has(symbol)) continue;
    const target = blocksByLabel.get(symbol);
    if (target === undefined) continue;
    switchedOff.push(target);
    addressed.push(target);
  }
  blocks[0].successors = blocks[0].successors.concat(switchedOff);
  return { blocks, addressed, reachable: reachedFrom([blocks[0]]) };
}

export function reachedFrom(starts: readonly Block[]): Set<Block> {
  const reached = new Set(starts);
  // A set's iterator also visits what is added on the way.
  for (const block of reached) for (const successor of block.successors) reached.add(successor);
  return reached;
}

function leaves(step: Step): boolean {
  if (step.kind === 'call') return step.isTail;
  if (step.kind !== 'op') return step.kind === 'return';
  const isConstantCondition = step.writtenName === 'if' || step.writtenName === 'unless';
  return endsControl(step.op.form) && !isConstantCondition;
}

/** A register given to `jump` or `set_addr` holds the address of a label, but one given to `branch` does not. */
function jumpsByNumber({ op: { form }, operands }: OpStep): boolean {
  return form.parameters.some(({ type }, index) => {
    const { kind } = operands[index];
    return type === 'LABEL' && (kind === 'int' || (kind === 'variable' && JUMP.test(form.name)));
  });
}
