// Reads a test's TAP, and joins each result with what the VM logged of it.
import { type FinalResults, lineTypes, Parser, type Result } from 'tap-parser';
import { type Comparison, comparisonIn, noteOf, yamlComparison, yamlNotes } from './diagnostics';
import type { PrintedResult, StackFrame } from './result-log';

export interface Assertion {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  /** Its YAML block, and the comments that follow it. */
  readonly notes: readonly string[];
  readonly comparison: Comparison | undefined;
  /** Where it was printed. Empty if a command printed it for the program. */
  readonly stack: readonly StackFrame[];
  /** The results of the subtest that it sums up. */
  readonly children: readonly Assertion[];
}

export interface TapReport {
  readonly assertions: readonly Assertion[];
  /** What is wrong with the run as a whole. */
  readonly faults: readonly string[];
}

/** The parser's own remark, and the heading of a subtest, say nothing of the result before them. */
const NOT_A_NOTE = /^\s*# (test count\(\d+\) != plan|Subtest\b)/;
/** The parser reads no further than a line that has one of these. */
const STRAY_LINE_BREAKS = /[\r\u2028\u2029]/g;

export function readTap(output: string, printed: readonly PrintedResult[] = []): TapReport {
  const unmatched = groupedByText(printed);
  let beingRead: PrintedResult | undefined;
  const parser = new Parser();
  const reader = new TestReader(parser, () => beingRead);
  for (const line of output.split(/\r?\n/)) {
    beingRead = unmatched.get(line)?.pop();
    parser.write(`${line.replace(STRAY_LINE_BREAKS, ' ')}\n`);
  }
  parser.end();
  const { assertions, faults } = reader.report();
  // The parser takes silence for a plan of no tests.
  const isSilent = assertions.length === 0 && faults.length === 0 && !/^1\.\.0\b/m.test(output);
  return { assertions, faults: isSilent ? ['The program printed no TAP.'] : faults };
}

export function hasFailure(assertions: readonly Assertion[]): boolean {
  return assertions.some(({ outcome }) => outcome === 'failed');
}

/** The earliest of each group comes last. Results are matched by text, since the log lacks those that a command printed. */
function groupedByText(printed: readonly PrintedResult[]): Map<string, PrintedResult[]> {
  const groups = new Map<string, PrintedResult[]>();
  for (const result of [...printed].reverse()) {
    const alike = groups.get(result.text) ?? [];
    alike.push(result);
    groups.set(result.text, alike);
  }
  return groups;
}

interface TestPoint {
  readonly result: Result;
  readonly printed: PrintedResult | undefined;
  readonly subtest: TestReader | undefined;
  readonly comments: string[];
}

/** Collects the events of one parser: that of the whole file, or that of a subtest. */
class TestReader {
  private readonly points: TestPoint[] = [];
  private faults: string[] = [];
  /** The parser gives a result only once it has seen what follows, so these two wait for it. */
  private printed: PrintedResult | undefined;
  private subtest: TestReader | undefined;
  /** The result that a comment would be about. */
  private commented: TestPoint | undefined;

  constructor(
    private readonly parser: Parser,
    beingRead: () => PrintedResult | undefined,
  ) {
    parser.on('line', (line: string) => {
      if (lineTypes.testPoint.test(line)) this.printed = beingRead();
    });
    parser.on('child', (child: Parser) => (this.subtest = new TestReader(child, beingRead)));
    parser.on('assert', (result: Result) => this.addPoint(result));
    parser.on('plan', () => (this.commented = undefined));
    parser.on('comment', (line: string) => {
      if (!NOT_A_NOTE.test(line)) this.commented?.comments.push(line);
    });
    parser.on('complete', (results: FinalResults) => (this.faults = faultsOf(results, this.points.length)));
  }

  report(): TapReport {
    const assertions = this.points.map(assertionOf);
    if (this.subtest !== undefined) assertions.push(this.subtest.asUnfinished());
    return { assertions, faults: this.faults };
  }

  private addPoint(result: Result): void {
    this.commented = { result, printed: this.printed, subtest: this.subtest, comments: [] };
    this.points.push(this.commented);
    this.subtest = undefined;
  }

  /** Keeps the results of a subtest that no line sums up, as when the program dies in it. */
  private asUnfinished(): Assertion {
    return {
      name: this.parser.name,
      outcome: 'failed',
      notes: ['The subtest did not finish.'],
      comparison: undefined,
      stack: [],
      children: this.report().assertions,
    };
  }
}

function assertionOf({ result, printed, subtest, comments }: TestPoint): Assertion {
  const { assertions: children, faults } = subtest?.report() ?? { assertions: [], faults: [] };
  const outcome = outcomeOf(result, hasFailure(children) || faults.length > 0);
  const [reason = ''] = [result.skip, result.todo].filter((each) => typeof each === 'string');
  const outputNotes = comments.map(noteOf);
  const errorNotes = printed?.comments.map(noteOf) ?? [];
  return {
    name: result.name || reason,
    outcome,
    notes: [...faults, ...yamlNotes(result.diag), ...outputNotes, ...errorNotes],
    comparison: yamlComparison(result.diag) ?? comparisonIn(outputNotes) ?? comparisonIn(errorNotes),
    stack: printed?.stack ?? [],
    children: outcome === 'skipped' ? children.map(excused) : children,
  };
}

function outcomeOf({ ok, skip, todo }: Result, hasFailedSubtest: boolean): Assertion['outcome'] {
  const hasPassed = ok && !hasFailedSubtest;
  if (skip !== false || (todo !== false && !hasPassed)) return 'skipped';
  return hasPassed ? 'passed' : 'failed';
}

/** A failure inside a subtest that is still to do is expected. */
function excused(assertion: Assertion): Assertion {
  if (assertion.outcome !== 'failed') return assertion;
  return { ...assertion, outcome: 'skipped', children: assertion.children.map(excused) };
}

function faultsOf({ bailout, plan, failures }: FinalResults, count: number): string[] {
  if (bailout !== false) return [bailout === true ? 'Bail out!' : `Bail out! ${bailout}`];
  if (plan.end !== null && plan.end !== count)
    return [`${plan.end} ${plan.end === 1 ? 'test was' : 'tests were'} planned, and ${count} ran.`];
  return [
    ...new Set(failures.flatMap(({ tapError }) => (tapError ? [`The TAP is not valid: ${tapError}.`] : []))),
  ];
}
