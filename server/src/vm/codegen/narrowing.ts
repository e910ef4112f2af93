// Hash functions and random generators let a result outgrow a double, and then mask it to 32 bits. Where the high bits
// are never read, they are not computed: the register gets a small integer with the same low 32 bits.
import type { Operand, Register } from '../../unit/operand';
import { WORD, WORD_BITS } from '../values/int-words';
import type { Block } from './blocks';
import { pure } from './op-implementation';
import type { RegisterPlan } from './register-plan';
import { registersRead, type Step } from './step';

function isBelow(operand: Operand, limit: number): boolean {
  return operand.kind === 'int' && operand.value >= 0 && operand.value < limit;
}

function isMasking({ instruction: { op, operands }, definition }: Step): boolean {
  const isAnd = op.form.name === 'band' && definition.narrow !== undefined;
  return isAnd && operands.some((operand) => isBelow(operand, WORD));
}

function narrowStep(step: Step): Step | undefined {
  const { instruction, definition } = step;
  const { op, operands } = instruction;
  // Any other count could bring high bits down, or shift the whole word out.
  const isOddShift = op.form.name === 'shl' && !isBelow(operands[operands.length - 1], WORD_BITS);
  if (definition.narrow === undefined || isOddShift) return undefined;
  return { ...step, definition: pure(definition.narrow) };
}

function narrowBlock(block: Block, steps: Step[], plan: RegisterPlan): void {
  // For each integer register, whether its high bits are live at the current point of the backward walk.
  const isReadWhole = new Map<number, boolean>();
  const needsHighWord = (register: Register): boolean =>
    plan.isResident(register) || (isReadWhole.get(register.index) ?? plan.isNeededAfter(block, register));
  const isInteger = ({ type }: Register): boolean => type === 'I';

  for (let index = block.end - 1; index >= block.start; index--) {
    const step = steps[index];
    const outputs = step.outputs.filter(isInteger);
    const narrow = outputs.some(needsHighWord) ? undefined : narrowStep(step);
    for (const output of outputs) isReadWhole.set(output.index, false);
    if (narrow !== undefined) {
      steps[index] = narrow;
    } else if (!isMasking(step)) {
      for (const input of registersRead(step).filter(isInteger)) isReadWhole.set(input.index, true);
    }
  }
}

/** Returns the steps, using an op's `narrow` variant wherever nothing reads the high bits of its result. */
export function narrowed(steps: readonly Step[], blocks: readonly Block[], plan: RegisterPlan): Step[] {
  const result = [...steps];
  for (const block of blocks) {
    if (steps.slice(block.start, block.end).some(isMasking)) narrowBlock(block, result, plan);
  }
  return result;
}
