import { type FinalResults, Parser, type Result } from 'tap-parser';

export interface Assertion {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  /** The comments that follow it. */
  readonly notes: string[];
}

export interface TapReport {
  readonly assertions: readonly Assertion[];
  /** What is wrong with the run as a whole. */
  readonly faults: readonly string[];
}

export function readTap(output: string): TapReport {
  const assertions: Assertion[] = [];
  const faults: string[] = [];
  const parser = new Parser();
  parser.on('assert', (result: Result) => {
    const [reason = ''] = [result.skip, result.todo].filter((each) => typeof each === 'string');
    assertions.push({ name: result.name || reason, outcome: outcomeOf(result), notes: [] });
  });
  parser.on('comment', (line: string) => assertions.at(-1)?.notes.push(line.replace(/^\s*#/, '').trim()));
  parser.on('complete', (results: FinalResults) => faults.push(...faultsOf(results, assertions.length)));
  parser.end(output.replaceAll('\r\n', '\n'));
  // The parser takes silence for a plan of no tests.
  const isSilent = assertions.length === 0 && faults.length === 0 && !/^1\.\.0\b/m.test(output);
  return { assertions, faults: isSilent ? ['The program printed no TAP.'] : faults };
}

function outcomeOf({ ok, skip, todo }: Result): Assertion['outcome'] {
  if (skip !== false || (todo !== false && !ok)) return 'skipped';
  return ok ? 'passed' : 'failed';
}

function faultsOf({ bailout, plan, failures }: FinalResults, count: number): string[] {
  if (bailout !== false) return [bailout === true ? 'Bail out!' : `Bail out! ${bailout}`];
  if (plan.end !== null && plan.end !== count) return [`${plan.end} tests were planned, and ${count} ran.`];
  return [
    ...new Set(failures.flatMap(({ tapError }) => (tapError ? [`The TAP is not valid: ${tapError}.`] : []))),
  ];
}

/** The two sides of a failed comparison, where the notes give them as Test::More does. */
export function comparisonIn(notes: readonly string[]): { actual: string; expected: string } | undefined {
  const match = /^(?:Have|Received|got): ?(.*?)\n(?:Want|Expected|expected): ?(.*)$/ms.exec(notes.join('\n'));
  return match === null ? undefined : { actual: match[1], expected: match[2] };
}
