// Code that runs on into a handler, where `.get_results` finds no exception.
import type { Diagnostic } from '../../source/diagnostic';
import type { Step } from '../steps';
import type { Block } from './control-flow';
import type { HandlerFlow } from './handler-flow';
import { isAction, isPop, labelOf, labelOperandOf, takesResults } from './handler-ops';
import { insertionAbove } from './line-edits';
import type { NormalFlow } from './normal-flow';

export function findFallsIntoHandlers(
  normal: NormalFlow,
  handlers: HandlerFlow,
  isPasm: boolean,
): Diagnostic[] {
  const entries = new Set(handlers.entries.values());
  const { blocks } = normal.flow;
  const warnings: Diagnostic[] = [];
  let lastAction: Step | undefined;
  for (const block of blocks) {
    const label = labelOf(block);
    const first = label && entries.has(block) ? normal.actionAt(block.steps[0]) : undefined;
    if (label && first && takesResults(first) && lastAction && fallsInto(lastAction, block)) {
      // Code below the handler may be meant for both paths, and then a return is not the cure.
      const endsSub = blocks.findLast(({ steps }) => steps.some(isAction)) === block;
      const above = normal.after(lastAction)[0].origin;
      warnings.push({
        code: 'falls-into-handler',
        severity: 'warning',
        message: `The code above runs on into the handler '${label.name}', where there is no exception to get.`,
        origin: first.origin,
        fix:
          endsSub && !isPasm
            ? insertionAbove('Return before the handler', above, '.return ()', lastAction.origin)
            : undefined,
      });
      lastAction = undefined;
    }
    lastAction = block.steps.findLast(isAction) ?? lastAction;
  }
  return warnings;

  function fallsInto(step: Step, entry: Block): boolean {
    if (!normal.steps.has(step) || labelOperandOf(step) !== undefined) return false;
    const next = normal.surelyAfter(step).at(0);
    if (next === undefined) return false;
    // Code that is still under the handler may be sure to throw, unless it goes on to report success.
    const isUnder = handlers.inForce(step).some((push) => handlers.entries.get(push) === entry);
    return !isUnder || isPop(step) || printsOrdinarily(step);
  }
}

/** What a program prints where it expects never to get. */
const UNEXPECTED = /\b(not?|nok|never)\b|n't|fail|unreach|wrong|bad|oops|error|miss|should/i;

function printsOrdinarily(step: Step): boolean {
  if (step.kind !== 'op' || !['print', 'say'].includes(step.op.form.name)) return false;
  const text = step.operands.at(-1);
  return text?.kind === 'string' && /\w/.test(text.value) && !UNEXPECTED.test(text.value);
}
