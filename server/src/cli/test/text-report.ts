// What `pir test` prints of each file, and of the whole run.
import type { TestFlags } from './command';
import { describePlace, type FileReport, type TestCase } from './file-report';
import { printable, printableLine } from '../../source/printable';

const LABELS = { passed: 'PASS ', failed: 'FAIL ', errored: 'ERROR', skipped: 'SKIP ' } as const;

/** These keep one file from burying the others' results. `--verbose` lifts them. */
const MOST_FAILURES = 100;
const MOST_DETAIL_LINES = 40;
const LONGEST_LINE = 1000;

export function describeFile(report: FileReport, { verbose = false }: TestFlags): string {
  const { name, result, cases } = report;
  const failures = report.casesThatAre('failed');
  const total = counted(cases.length, 'test');
  const count = failures.length > 0 ? `${failures.length} of ${total} failed` : total;
  const heading = `${LABELS[result.state]} ${printableLine(name)} (${count}, ${seconds(result.milliseconds)})`;

  const shown = verbose ? failures : failures.slice(0, MOST_FAILURES);
  const details = shown.map((failure) => describeFailure(failure, name));
  if (shown.length < failures.length) details.push(`and ${failures.length - shown.length} more failures`);
  details.push(...result.faults.map((fault) => `${name}: ${fault}`));
  const last = cases.at(-1);
  if (result.state === 'errored' && last?.place !== undefined) {
    details.push(`The last result was at ${describePlace(last.caller ?? last.place)}.`);
  }
  if (verbose) details.push(result.output.stdout, result.output.stderr);

  const lines = details
    .filter((detail) => detail !== '')
    .map((detail) => printable(detail.replace(/\r?\n$/, '')).split('\n'))
    .flatMap((detailLines) => (verbose ? detailLines : abridged(detailLines)));
  return [heading, ...lines.map((line) => `  ${line}`), ''].join('\n');
}

function describeFailure({ title, notes, place, caller }: TestCase, fileName: string): string {
  const heading = `${place === undefined ? fileName : describePlace(place)}: not ok: ${title}`;
  const callers = caller === undefined ? [] : [`called from ${describePlace(caller)}`];
  return [heading, ...notes, ...callers].join('\n').replaceAll('\n', '\n  ');
}

/** Keeps both ends: an error's message may come before a long trace, or after much other text. */
function abridged(lines: readonly string[]): string[] {
  const half = MOST_DETAIL_LINES / 2;
  const omitted = lines.length - MOST_DETAIL_LINES;
  const kept =
    omitted > 1 ? [...lines.slice(0, half), `[${omitted} more lines]`, ...lines.slice(-half)] : lines;
  return kept.map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}...` : line));
}

export function describeSuite(
  reports: readonly FileReport[],
  unfinishedCount: number,
  milliseconds: number,
): string {
  const states = reports.map(({ result }) => result.state);
  const outcomes = reports.flatMap(({ cases }) => cases.map(({ outcome }) => outcome));
  const lines = [
    '',
    ...reports.filter(({ hasPassed }) => !hasPassed).map(({ name }) => `Not passed: ${printableLine(name)}`),
    `Files: ${tally(states)}`,
    `Tests: ${tally(outcomes)}`,
    `Time:  ${seconds(milliseconds)}`,
  ];
  if (unfinishedCount > 0) lines.push(`Interrupted, with ${counted(unfinishedCount, 'file')} unfinished.`);
  return `${lines.join('\n')}\n`;
}

function tally(states: readonly string[]): string {
  const parts = Object.keys(LABELS).flatMap((state) => {
    const count = states.filter((each) => each === state).length;
    return count > 0 ? [`${count} ${state}`] : [];
  });
  return [...parts, `${states.length} in all`].join(', ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(2)} s`;
}
