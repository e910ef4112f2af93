// The result log tells a test runner where each result of TAP was printed. It is JSON, with one entry on each line.

/** The environment variable that names the file to append the log to. The program and its commands don't see it. */
export const RESULT_LOG = 'PIR_RESULT_LOG';

/** A line that was running, or waiting for a call. Lines count from 1. */
export interface LoggedFrame {
  /** The sub, or the macro with its dot. */
  readonly name: string;
  /** Absolute, unless the code was compiled from a string. */
  readonly path: string;
  readonly line: number;
  /** `library` is Test::More and its kin, and `macro` is a line of a macro's definition. */
  readonly kind: 'program' | 'library' | 'macro';
  /** What `.annotate` says, as it was written. */
  readonly annotated?: { readonly file: string; readonly line: number };
}

export type LogEntry =
  /** An `ok` or `not ok` line on standard output. The innermost frame comes first. */
  | { readonly kind: 'result'; readonly text: string; readonly stack: readonly LoggedFrame[] }
  /** A `#` line on standard error. Only the log shows which result it followed. */
  | { readonly kind: 'comment'; readonly text: string };
