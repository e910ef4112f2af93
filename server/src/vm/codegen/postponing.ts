// Code sinking for strings. Building a string is costly and V8 does not delay it until it is needed, so a string that
// is live on only one side of a branch is built on that side.
import type { Register } from '../../unit/operand';
import type { Block } from './blocks';
import type { RegisterPlan } from './register-plan';
import { registersRead, type Step } from './step';

export interface Postponement {
  readonly index: number;
  /** True if the string is needed when the branch is taken, false if it is needed on fall-through. */
  readonly whenTaken: boolean;
}

function overlap(some: readonly Register[], others: readonly Register[]): boolean {
  return some.some((a) => others.some((b) => a.type === b.type && a.index === b.index));
}

/** Finds an instruction that can be moved past the branch that ends its block. */
export function findPostponement(
  block: Block,
  steps: readonly Step[],
  plan: RegisterPlan,
): Postponement | undefined {
  if (block.leaves || block.successors.length !== 2) return undefined;
  for (let index = block.start; index < block.end - 1; index++) {
    const { definition, outputs } = steps[index];
    if (!definition.isPure || outputs.at(0)?.type !== 'S') continue;
    const inputs = registersRead(steps[index]);
    // The frame's registers can be seen by a handler or a continuation, and changed by a callback.
    if (plan.isStored(outputs[0]) || inputs.some((input) => plan.isResident(input))) continue;
    const isUndisturbed = steps
      .slice(index + 1, block.end)
      .every(
        (later) =>
          !overlap(registersRead(later), outputs) && !overlap(later.outputs, [...inputs, ...outputs]),
      );
    const [ifNotTaken, ifTaken] = block.successors.map((next) => plan.isLiveAt(next, outputs[0]));
    if (isUndisturbed && ifNotTaken !== ifTaken) return { index, whenTaken: ifTaken };
  }
  return undefined;
}
