// Handlers that stay pushed where that does harm. Leaving one until the sub returns does none.
import type { Diagnostic, Fix } from '../../source/diagnostic';
import type { OpStep, Step } from '../steps';
import type { Block } from './control-flow';
import type { HandlerFlow } from './handler-flow';
import { alwaysThrows, catchesAll, isPop, isPush, labelOperandOf, opNameOf } from './handler-ops';
import { insertionAbove } from './line-edits';
import type { NormalFlow } from './normal-flow';

export function findHandlersLeftPushed(normal: NormalFlow, handlers: HandlerFlow): Diagnostic[] {
  const warnings = new Map<Step, Diagnostic>();
  const leakingHandlers = new Set<Block | undefined>();
  for (const [push, entry] of handlers.entries) {
    if (!normal.steps.has(push)) continue;
    const guarded = normal.walk(normal.after(push), changesHandlers);
    const handling = normal.walk(entry?.steps.slice(0, 1) ?? [], changesHandlers);
    const warn = (step: Step, message: string, fix?: Fix): void => {
      const related =
        step === push ? undefined : [{ origin: push.origin, message: 'the handler is pushed here' }];
      const { origin } = step;
      warnings.set(step, { code: 'handler-left-pushed', severity: 'warning', message, origin, related, fix });
    };

    // One 'pop_eh' in a handler cures every loop through it, so those get one warning.
    const loopsThroughHandler = handling.has(push) && !leakingHandlers.has(entry);
    if (loopsThroughHandler) leakingHandlers.add(entry);
    if (guarded.has(push) || loopsThroughHandler) {
      warn(push, "A loop comes back here without 'pop_eh', so this handler is pushed again and again.");
    }
    for (const step of throwsToItself(push, guarded, handling)) {
      const isOnEveryPath = handlers.innermost(step) === push;
      const fix = isOnEveryPath ? insertionAbove('Add pop_eh', step.origin, 'pop_eh') : undefined;
      warn(
        step,
        `The handler is still pushed while its own code runs, so it catches this '${opNameOf(step)}'.`,
        fix,
      );
    }
    for (const jump of jumpsOverPop(normal, guarded, handling)) {
      // A handler that is pushed on only some paths is popped on only some.
      if (handlers.innermost(jump) !== push) continue;
      const fix =
        opNameOf(jump) === 'branch' ? insertionAbove('Add pop_eh', jump.origin, 'pop_eh') : undefined;
      warn(jump, "This jumps over 'pop_eh', so the handler also catches what the code after it throws.", fix);
    }
  }
  return [...warnings.values()];
}

function changesHandlers(step: Step): boolean {
  const name = opNameOf(step);
  return isPush(step) || isPop(step) || name === 'pop_upto_eh' || name === 'local_branch' || name === 'bsr';
}

/** A handler that goes back into the guarded code means to catch what is thrown there. */
function throwsToItself(push: OpStep, guarded: ReadonlySet<Step>, handling: ReadonlySet<Step>): Step[] {
  if (!catchesAll(push)) return [];
  return [...handling].filter(
    (step) => alwaysThrows(step) && opNameOf(step) !== 'rethrow' && !guarded.has(step),
  );
}

/** The jumps from guarded code to the first label after its `pop_eh`, or the handler's, if a call or a throw follows. */
function jumpsOverPop(normal: NormalFlow, guarded: ReadonlySet<Step>, handling: ReadonlySet<Step>): Step[] {
  const isLabel = ({ kind }: Step): boolean => kind === 'label';
  const labels = [
    ...[...guarded].filter(isPop).flatMap((pop) => normal.after(pop)),
    ...[...handling]
      .filter(isPop)
      .flatMap((pop) => [
        ...normal.walk(normal.after(pop), (step) => isLabel(step) || changesHandlers(step)),
      ]),
  ];
  return labels.flatMap((target) => {
    if (target.kind !== 'label' || !guarded.has(target)) return [];
    const rest = [...normal.walk([target], changesHandlers)];
    const mayThrow = rest.some((step) => alwaysThrows(step) || (step.kind === 'call' && !step.isTail));
    if (!mayThrow || rest.some(isPop)) return [];
    return [...guarded].filter(
      (step) => labelOperandOf(step) === target.label && normal.after(step).includes(target),
    );
  });
}
