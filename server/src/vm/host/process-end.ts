import { constants } from 'node:os';
import type { ProcessEnd } from './host';

/** From what Node reports of a child process. */
export function processEndOf(exitCode: number | null, signal: NodeJS.Signals | null): ProcessEnd {
  return { exitCode: exitCode ?? 0, signal: signal === null ? 0 : constants.signals[signal] };
}
