// What the adapter and the debugged program say to each other. Lines and columns count from 1.

export type SourceView = 'annotated' | 'pir';

export interface LaunchOptions {
  /** Absolute. */
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly includePaths: readonly string[];
  readonly libraryPaths: readonly string[];
  readonly stopOnEntry: boolean;
  readonly sourceView: SourceView;
  /** Sends the program's output as events, where it has no terminal. */
  readonly captureOutput: boolean;
  /** Runs the fast code, and never stops. */
  readonly noDebug: boolean;
}

export interface BreakpointState {
  readonly id: number;
  /** Where it is bound, which may be after the line asked for. */
  readonly line: number;
  /** Why it is not bound. */
  readonly problem?: string;
}

export interface FrameInfo {
  readonly id: number;
  readonly name: string;
  /** Absolute, or a made-up name if `isOnDisk` is false. */
  readonly path: string;
  readonly isOnDisk: boolean;
  readonly line: number;
  readonly column: number;
}

export interface ScopeInfo {
  readonly name: string;
  readonly kind: 'locals' | 'registers' | 'other';
  readonly reference: number;
}

export interface VariableInfo {
  readonly name: string;
  readonly value: string;
  readonly type: string;
  /** For `variables`; 0 when it has no children. */
  readonly reference: number;
  /** How many of its children are numbered elements, which can be asked for in pages. */
  readonly elementCount?: number;
}

export type Motion = 'continue' | 'in' | 'over' | 'out';

export interface Page {
  readonly start?: number;
  readonly count?: number;
}

/** The requests that the debugged program answers. */
export interface Target {
  /** Replaces the breakpoints of one file. */
  setBreakpoints(path: string, lines: readonly number[]): BreakpointState[];
  /** Also starts the program. */
  resume(motion: Motion): void;
  pause(): void;
  stack(): FrameInfo[];
  scopes(frameId: number): ScopeInfo[];
  variables(reference: number, page: Page): VariableInfo[];
  /** The text of code that was compiled at run time. */
  sourceText(name: string): string;
}

export type StopReason = 'entry' | 'step' | 'breakpoint' | 'pause';

export type TargetEvent =
  | { readonly kind: 'loaded' }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'stopped'; readonly reason: StopReason; readonly breakpointIds: number[] }
  | { readonly kind: 'breakpoint'; readonly breakpoint: BreakpointState }
  | { readonly kind: 'output'; readonly stream: 'stdout' | 'stderr'; readonly text: string }
  | { readonly kind: 'exited'; readonly exitCode: number };

export interface TargetRequest {
  readonly id: number;
  readonly method: keyof Target;
  readonly parameters: readonly unknown[];
}

export type TargetReply =
  | { readonly kind: 'result'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'error'; readonly id: number; readonly message: string };

/** Replies and events share one queue, so a step's reply always comes before its `stopped`. */
export type TargetMessage = TargetReply | TargetEvent;
