// The ops that push and pop exception handlers, and the code that each handler leads to.
import type { OpStep, Step } from '../steps';
import type { Label, Variable } from '../symbols';
import type { Block, ControlFlow } from './control-flow';

export function opNameOf(step: Step): string | undefined {
  return step.kind === 'op' || step.kind === 'signature' ? step.op.form.name : undefined;
}

export function isPush(step: Step): boolean {
  return opNameOf(step) === 'push_eh';
}

export function isPop(step: Step): boolean {
  return opNameOf(step) === 'pop_eh';
}

export function usesHandlers({ blocks }: ControlFlow): boolean {
  return blocks.some(({ steps }) => steps.some((step) => isPush(step) || isPop(step)));
}

/** `.get_results`, or the op of that name. */
export function takesResults(step: Step): boolean {
  return step.kind === 'results' || opNameOf(step) === 'get_results';
}

export function labelOperandOf(step: Step): Label | undefined {
  return step.kind === 'op' ? step.operands.find((operand) => operand.kind === 'label') : undefined;
}

export function labelOf({ steps }: Block): Label | undefined {
  const first = steps.at(0);
  return first?.kind === 'label' ? first.label : undefined;
}

/** `push_eh LABEL` takes every exception, whereas an ExceptionHandler may let some types pass. */
export function catchesAll(push: OpStep): boolean {
  return labelOperandOf(push) !== undefined;
}

/**
 * Each `push_eh` in source order, with the block where its handler starts. For a handler in a register, that is the
 * label of the nearest `set_label` or `set_addr` above, if there is one.
 */
export function handlerEntriesOf({ blocks }: ControlFlow): Map<OpStep, Block | undefined> {
  const blocksByLabel = new Map(blocks.map((block) => [labelOf(block), block]));
  const labelsByHandler = new Map<Variable, Label>();
  const entries = new Map<OpStep, Block | undefined>();
  for (const { steps } of blocks) {
    for (const step of steps) {
      if (step.kind !== 'op') continue;
      const first = step.operands.at(0);
      const handler = first?.kind === 'variable' ? first : undefined;
      const label = labelOperandOf(step);
      const { name } = step.op.form;
      if (name === 'push_eh') {
        const target = label ?? (handler && labelsByHandler.get(handler));
        entries.set(step, target && blocksByLabel.get(target));
      } else if ((name === 'set_label' || name === 'set_addr') && handler && label) {
        labelsByHandler.set(handler, label);
      }
    }
  }
  return entries;
}

/** Where control goes from a block without an exception: not to a label whose address it only takes. */
export function normalSuccessorsOf({ steps, successors }: Block): readonly Block[] {
  const last = steps.at(-1);
  if (last === undefined || !ADDRESS_TAKERS.has(opNameOf(last))) return successors;
  // The block that is fallen into is listed first.
  return successors.slice(0, 1);
}

const ADDRESS_TAKERS = new Set<string | undefined>(['push_eh', 'set_label', 'set_addr']);

const THROWING_OPS = new Set<string | undefined>(['die', 'throw', 'rethrow', 'exit']);

/** Only a handler that resumes gets past it. */
export function alwaysThrows(step: Step): boolean {
  return THROWING_OPS.has(opNameOf(step));
}

/** Labels and annotations do nothing when they run. */
export function isAction({ kind }: Step): boolean {
  return kind !== 'label' && kind !== 'annotate';
}
