// A file's result as a flat list of cases, which the text and the JUnit report both show.
import { relative, resolve } from 'node:path';
import { isInFolder } from '../../source/platform/paths';
import type { FileResult } from '../../test-runner/file-run';
import { PlaceFinder } from '../../test-runner/places';
import type { StackFrame } from '../../test-runner/result-log';
import { type Assertion, hasFailure } from '../../test-runner/tap';

export interface Place {
  /** Relative to the working folder, if it lies there. */
  readonly file: string;
  readonly line: number;
}

export interface TestCase {
  /** The names of its subtests and its own, joined by ` > `. */
  readonly title: string;
  readonly outcome: Assertion['outcome'];
  readonly notes: readonly string[];
  readonly place: Place | undefined;
  /** The line of the test file that led to `place`, if that is in another file. */
  readonly caller: Place | undefined;
}

export class FileReport {
  readonly cases: readonly TestCase[];
  private readonly cwd = process.cwd();
  private readonly places: PlaceFinder;

  constructor(
    readonly name: string,
    readonly result: FileResult,
  ) {
    this.places = new PlaceFinder(resolve(name), (path) => isInFolder(path, this.cwd));
    this.cases = this.casesOf(result.assertions, '');
  }

  get hasPassed(): boolean {
    return this.result.state === 'passed' || this.result.state === 'skipped';
  }

  casesThatAre(outcome: TestCase['outcome']): TestCase[] {
    return this.cases.filter((each) => each.outcome === outcome);
  }

  private casesOf(assertions: readonly Assertion[], prefix: string): TestCase[] {
    return assertions.flatMap((assertion, index) => {
      const { name, outcome, notes, stack, children } = assertion;
      const title = prefix + (name || `test ${index + 1}`);
      const inner = this.casesOf(children, `${title} > `);
      if (isOnlyASum(assertion)) return inner;
      const { innermost, inTestFile } = this.places.placesIn(stack);
      const caller = inTestFile === innermost ? undefined : inTestFile;
      return [
        ...inner,
        { title, outcome, notes, place: this.placeOf(innermost), caller: this.placeOf(caller) },
      ];
    });
  }

  private placeOf(frame: StackFrame | undefined): Place | undefined {
    if (frame === undefined) return undefined;
    const { path, line } = frame;
    return { file: isInFolder(path, this.cwd) ? relative(this.cwd, path) : path, line };
  }
}

/** Whether it is a subtest's last line, and says nothing that the results in the subtest don't. */
function isOnlyASum({ outcome, notes, children }: Assertion): boolean {
  if (children.length === 0) return false;
  return outcome !== 'failed' || (hasFailure(children) && notes.length === 0);
}

export function describePlace({ file, line }: Place): string {
  return `${file}:${line}`;
}
