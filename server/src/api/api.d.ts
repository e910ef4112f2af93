// The whole of `pir-tools/api`. It is a promise to other programs, so it is written out here and not derived from the code.

/** A file, or text. With both, the text stands in for that file, which need not exist. */
export type Source =
  { readonly path: string; readonly text?: string } | { readonly path?: string; readonly text: string };

/** The nearest `pir.json` applies too, after these. */
export interface Options {
  /** Where relative paths start. The process's working folder, unless given. */
  readonly cwd?: string;
  readonly includePaths?: readonly string[];
  readonly libraryPaths?: readonly string[];
}

export interface CheckOptions extends Options {
  /** Accepts only what Parrot 8 accepts. */
  readonly strict?: boolean;
}

export interface FormatOptions extends Pick<Options, 'cwd'> {
  /** The spaces for one level: 4, unless given. */
  readonly indent?: number;
  readonly tabs?: boolean;
}

export interface RunOptions extends Options {
  readonly args?: readonly string[];
  /** The whole environment. The process's, unless given. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Standard input. It is empty, unless given. */
  readonly input?: string | Uint8Array;
  /** Gets standard output as it comes, in place of the result. The program waits for a promise that this returns. */
  readonly onStdout?: (bytes: Uint8Array) => unknown;
  readonly onStderr?: (bytes: Uint8Array) => unknown;
  /** Counts from the call, and so includes starting and compiling. There is none, unless given. */
  readonly timeLimitMs?: number;
  /** For the program's code and values. Node's own limit, unless given. */
  readonly memoryLimitMb?: number;
}

/** Lines and columns count from 1, and columns in UTF-16 code units. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic extends Place {
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: 'error' | 'warning' | 'info' | 'hint';
  readonly code: string;
  readonly message: string;
  /** The includes and macro calls that lead here, and other places that bear on it. */
  readonly related: readonly (Place & { readonly message: string })[];
}

/** A named node of the tree-sitter grammar. Text that does not parse is in nodes of the type `ERROR`. */
export interface SyntaxNode {
  readonly type: string;
  /** Its role in its parent, where the grammar names one. */
  readonly field: string | undefined;
  readonly text: string;
  /** Offsets into the whole text. */
  readonly start: number;
  readonly end: number;
  /** Of its start, from 1. */
  readonly line: number;
  readonly column: number;
  /** Whether it, or anything in it, is malformed or missing. */
  readonly hasError: boolean;
  readonly children: readonly SyntaxNode[];
}

export interface Expansion {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface RunResult {
  /** A program that fails to compile, or dies of an exception, has `exited` with the code 1. */
  readonly ending: 'exited' | 'killed' | 'time-limit' | 'memory-limit' | 'output-limit';
  /** Null unless it has `exited`. */
  readonly exitCode: number | null;
  /** Read as UTF-8. A program is stopped once either passes 64 MB. */
  readonly stdout: string;
  readonly stderr: string;
}

export interface CompileResult extends RunResult {
  /** A `.pbc` file's bytes. Undefined if the program did not compile, and `stderr` then says why. */
  readonly bytecode: Uint8Array | undefined;
}

/** The syntax of the text alone: no include is read, and no macro is expanded. */
export function parse(source: Source, options?: Pick<Options, 'cwd'>): Promise<SyntaxNode>;

/** What `pir check` finds in the program. Nothing is run. */
export function check(source: Source, options?: CheckOptions): Promise<Diagnostic[]>;

/** The text as `pir fmt` would leave it. No file is written. */
export function format(source: Source, options?: FormatOptions): Promise<string>;

/** The text with its includes and macros expanded. */
export function expand(source: Source, options?: CheckOptions): Promise<Expansion>;

/** Makes bytecode. That runs the program's `:immediate` and `:postcomp` subs, so it takes the options of a run. */
export function compile(source: Source, options?: RunOptions): Promise<CompileResult>;

/** Runs source or a `.pbc` file, in a process of its own. That is no sandbox: it has your files and network. */
export function run(source: Source, options?: RunOptions): Promise<RunResult>;
