// What the runner asks of a way to run a file: on a warm worker, as a command, or under the editor's debugger.

export interface Launch {
  /** Absolute, or relative to `cwd`. */
  readonly path: string;
  readonly cwd: string;
  readonly includePaths: readonly string[];
  readonly libraryPaths: readonly string[];
  /** More flags for `pir run`. Only a worker takes them. */
  readonly runFlags: readonly string[];
  /** To add to the environment. */
  readonly env: Readonly<Record<string, string>>;
}

export const OUTPUT_STREAMS = ['stdout', 'stderr'] as const;

export type OutputStream = (typeof OUTPUT_STREAMS)[number];

export type OutputListener = (stream: OutputStream, text: string) => void;

export interface Supervision {
  /** Ends the program and its commands. */
  readonly signal: AbortSignal;
  readonly onOutput: OutputListener;
}

export type Ending =
  | { readonly kind: 'exited'; readonly exitCode: number }
  | { readonly kind: 'killed'; readonly signal: string }
  /** By `Supervision.signal`, or by the user. */
  | { readonly kind: 'stopped' };

/** Settles once all the output has been passed on. Rejects if the program can't be started. */
export type Execution = (launch: Launch, supervision: Supervision) => Promise<Ending>;

/** A program, and the arguments that come before the test file's name. */
export type CommandLine = readonly [program: string, ...args: string[]];

/** The name of the test file as an argument, which must not look like a flag. */
export function fileArgument({ path }: Launch): string {
  return path.startsWith('-') ? `./${path}` : path;
}
