import { Trace, traceText } from '../exceptions/backtrace';
import type { Task } from './task';
import type { Wait } from './wait';

/** Of thousands of tasks that wait in one place, a few say it all. */
const MOST_SHOWN = 20;

/** Shows where each task waits, and for what. */
export function describeDeadlock(blocked: readonly (readonly [Task, Wait])[]): string {
  const places = blocked
    .slice(0, MOST_SHOWN)
    .map(([task, { reason }]) => `\n${task.name} waits for ${reason}\n${traceText(new Trace(task.place))}\n`);
  const rest = blocked.length > MOST_SHOWN ? `\n... and ${blocked.length - MOST_SHOWN} more tasks\n` : '';
  return `Deadlock: every task waits for ever\n${places.join('')}${rest}`;
}
