// A `pop_eh` that finds the sub's stack of handlers empty, and so throws.
import type { Diagnostic } from '../../source/diagnostic';
import { worthReporting } from '../../source/diagnostic-quota';
import type { Step } from '../steps';
import type { HandlerFlow } from './handler-flow';
import { isPop, isPush } from './handler-ops';
import { removal, withLine } from './line-edits';
import type { NormalFlow } from './normal-flow';

export function findPopsWithoutHandler(normal: NormalFlow, handlers: HandlerFlow): Diagnostic[] {
  const withoutHandler = [...normal.steps].filter((step) => handlers.hasNoHandler(step));
  // Past a label other paths join in. A test after that may tell them apart, so only a straight way counts.
  const leavingNone = [...normal.steps].filter((step) =>
    isPop(step) ? handlers.hasOneHandler(step) : !isPush(step) && handlers.hasNoHandler(step),
  );
  const onSomePath = normal.walk(
    leavingNone.flatMap((step) => normal.surelyAfter(step)),
    (step) => isPush(step) || isPop(step) || normal.after(step).length > 1,
  );
  const pops = [...new Set([...withoutHandler, ...onSomePath])].filter(isPop);
  return worthReporting(pops).map((pop) => warningAt(pop, handlers.hasNoHandler(pop)));
}

function warningAt({ origin }: Step, isOnEveryPath: boolean): Diagnostic {
  return {
    code: 'pop-without-handler',
    severity: 'warning',
    message: isOnEveryPath
      ? "This sub has no handler pushed here, so 'pop_eh' throws."
      : "On one path to this line the sub has no handler pushed, so 'pop_eh' throws.",
    origin,
    fix: isOnEveryPath ? removal('Remove pop_eh', withLine(origin)) : undefined,
  };
}
