// The basic blocks of a sub, and the ways between them.
import { endsControl } from '../../opcodes/effects';
import type { OpStep, Step } from '../steps';
import type { SubBody } from '../sub-body';
import type { Label } from '../symbols';

export interface Block {
  readonly steps: Step[];
  readonly successors: Block[];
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
  const blocks: Block[] = [{ steps: [], successors: [] }];
  const blocksByLabel = new Map<Label, Block>();
  const labelUses: { from: Block; label: Label; isJump: boolean }[] = [];
  let block = blocks[0];
  const startBlock = (isFallenInto: boolean): void => {
    const next: Block = { steps: [], successors: [] };
    if (isFallenInto) block.successors.push(next);
    blocks.push(next);
    block = next;
  };

  for (const step of body.steps) {
    if (step.kind === 'label') {
      startBlock(true);
      blocksByLabel.set(step.label, block);
    }
    block.steps.push(step);
    if (step.kind === 'op' && jumpsByNumber(step)) return undefined;
    const labels = step.kind === 'op' ? step.operands.filter((operand) => operand.kind === 'label') : [];
    const isJump = step.kind === 'op' && JUMP.test(step.op.form.name);
    for (const label of labels) labelUses.push({ from: block, label, isJump });
    if (leaves(step)) startBlock(false);
    else if (labels.length > 0) startBlock(true);
  }

  const addressed: Block[] = [];
  const connect = (from: Block, label: Label, isJump: boolean): void => {
    const target = blocksByLabel.get(label);
    if (target === undefined) return;
    from.successors.push(target);
    if (!isJump) addressed.push(target);
  };
  for (const { from, label, isJump } of labelUses) connect(from, label, isJump);
  // A constant condition is a switch, so its jump counts although it is off and gave no step.
  const usedBySteps = new Set(labelUses.map(({ label }) => label));
  for (const { symbol, role } of body.occurrences) {
    if (symbol.kind === 'label' && role === 'read' && !usedBySteps.has(symbol))
      connect(blocks[0], symbol, false);
  }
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
