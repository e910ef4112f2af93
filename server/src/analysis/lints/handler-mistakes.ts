// The warnings about exception handlers, which share one analysis of the sub.
import type { Diagnostic } from '../../source/diagnostic';
import type { ControlFlow } from './control-flow';
import { findFallsIntoHandlers } from './falls-into-handler';
import { HandlerFlow } from './handler-flow';
import { findHandlersLeftPushed } from './handler-left-pushed';
import { usesHandlers } from './handler-ops';
import { NormalFlow } from './normal-flow';
import type { IsOwn } from './own-text';
import { findPopsWithoutHandler } from './pop-without-handler';

export function findHandlerMistakes(flow: ControlFlow, isOwn: IsOwn, isPasm: boolean): Diagnostic[] {
  if (!usesHandlers(flow)) return [];
  const handlers = new HandlerFlow(flow);
  const normal = new NormalFlow(flow, handlers.entries.values());
  return [
    ...findPopsWithoutHandler(normal, handlers),
    ...findHandlersLeftPushed(normal, handlers),
    ...findFallsIntoHandlers(normal, handlers, isPasm),
  ].filter(({ origin }) => isOwn(origin));
}
