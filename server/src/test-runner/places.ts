// Picks the lines at which a result is shown, from the stack that printed it.
import { fileIdentity } from '../source/platform/paths';
import type { StackFrame } from './result-log';

export interface Places {
  /** The innermost line of the user's code. */
  readonly innermost: StackFrame | undefined;
  /** The innermost line in the test file, which differs where a helper in another file printed the result. */
  readonly inTestFile: StackFrame | undefined;
}

export class PlaceFinder {
  private readonly identities = new Map<string, string>();

  constructor(
    private readonly testPath: string,
    private readonly isInProject: (path: string) => boolean,
  ) {}

  placesIn(stack: readonly StackFrame[]): Places {
    const frames = this.usersFrames(stack);
    return { innermost: frames.at(0), inTestFile: frames.find((frame) => this.isInTestFile(frame)) };
  }

  /** Code from outside the project is taken for a test library too, unless there is no other. */
  private usersFrames(stack: readonly StackFrame[]): StackFrame[] {
    // In a test that a compiler runs, plain PIR is the language's own `ok`, or the compiler.
    const isCompiled = stack.some((frame) => frame.isAnnotated && this.isInTestFile(frame));
    const frames = stack.filter(
      ({ kind, isAnnotated }) => kind === 'program' && (isAnnotated || !isCompiled),
    );
    const inProject = frames.filter((frame) => this.isInTestFile(frame) || this.isInProject(frame.path));
    return inProject.length > 0 ? inProject : frames;
  }

  private isInTestFile({ path }: StackFrame): boolean {
    return this.identityOf(path) === this.identityOf(this.testPath);
  }

  private identityOf(path: string): string {
    const identity = this.identities.get(path) ?? fileIdentity(path);
    this.identities.set(path, identity);
    return identity;
  }
}
