// Gives a test file its state, from its TAP and from how it ended.
import { isComment } from './diagnostics';
import type { LimitedRun } from './limits';
import { hasFailure, type TapReport } from './tap';

export interface Verdict extends TapReport {
  /** A file is `errored` if it has `faults`, and `skipped` if it planned no tests. */
  readonly state: 'passed' | 'failed' | 'errored' | 'skipped';
}

export function verdictOn(run: LimitedRun, { assertions, faults: tapFaults }: TapReport): Verdict {
  const hasFailures = hasFailure(assertions);
  const death = causeOfDeath(run, hasFailures);
  // Of course the TAP of a test that we stopped is unfinished.
  const otherFaults = run.ending.kind === 'overLimit' ? [] : tapFaults;
  const faults = death === undefined ? otherFaults : [death, ...otherFaults];
  if (faults.length > 0) return { state: 'errored', assertions, faults };
  if (hasFailures) return { state: 'failed', assertions, faults };
  return { state: assertions.length === 0 ? 'skipped' : 'passed', assertions, faults };
}

function causeOfDeath({ ending, output: { stderr } }: LimitedRun, hasFailures: boolean): string | undefined {
  if (ending.kind === 'overLimit') return ending.reason;
  if (ending.kind === 'killed')
    return `${stderr.trimEnd()}\nThe program was ended by ${ending.signal}.`.trimStart();
  if (ending.exitCode === 0) return undefined;
  // A test harness exits with the number of its failures, and may explain them in comments.
  const hasOnlyComments = stderr.split('\n').every((line) => line.trim() === '' || isComment(line));
  if (hasFailures && hasOnlyComments) return undefined;
  return stderr.trimEnd() || `The program exited with code ${ending.exitCode}.`;
}
