// What the adapter and the debugged program say to each other. Lines and columns count from 1.
import type { ValueTarget } from './value-protocol';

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
  /** Maps a path prefix in `.annotate` to the folder where those files are now. */
  readonly sourceFileMap: Readonly<Record<string, string>>;
  /** Sends the program's output as events, where it has no terminal. */
  readonly captureOutput: boolean;
  /** Runs at full speed, with no debug hooks, and never stops. */
  readonly noDebug: boolean;
  /** As `pir run --schedule-seed`. */
  readonly scheduleSeed?: number;
}

/** What breakpoints of every kind have. */
export interface TriggerSettings {
  readonly id: number;
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

export interface LineBreakpoint extends TriggerSettings {
  readonly line: number;
}

export interface FunctionBreakpoint extends TriggerSettings {
  readonly name: string;
}

export interface DataBreakpoint extends TriggerSettings {
  readonly dataId: string;
}

export interface BreakpointState {
  readonly id: number;
  /** Where it is bound, which may be after the line asked for. */
  readonly line?: number;
  /** Why it is not bound. */
  readonly problem?: string;
  /** It may yet bind, when more code is loaded. */
  readonly isPending?: boolean;
}

export type ExceptionFilter = 'caught' | 'uncaught';

export interface SourceInfo {
  /** Absolute, or a made-up name if `isOnDisk` is false. */
  readonly path: string;
  readonly isOnDisk: boolean;
  /** What to call a source that is neither on disk nor PIR. */
  readonly title?: string;
}

/** A line of an annotated source, and a stretch of the PIR that was made for it. */
export interface LineMappingInfo {
  readonly line: number;
  readonly generatedLine: number;
  /** Inclusive. */
  readonly generatedEndLine: number;
}

export interface GeneratedCode extends SourceInfo {
  readonly mappings: readonly LineMappingInfo[];
}

/** A call that the stopped line has yet to make. */
export interface CallInfo {
  readonly id: number;
  readonly name: string;
}

export interface ThreadInfo {
  readonly id: number;
  readonly name: string;
  /** Why it can't run or has no stack: `waits for a message`. */
  readonly state?: string;
}

export interface FrameInfo extends SourceInfo {
  readonly id: number;
  readonly name: string;
  readonly line: number;
  readonly column: number;
  readonly address: number;
  /** It belongs to the compiler that runs the user's program. */
  readonly isFolded: boolean;
}

export interface ScopeInfo {
  readonly name: string;
  readonly kind: 'locals' | 'registers' | 'other';
  /** The editor leaves it closed until the user opens it. */
  readonly isClosed: boolean;
  readonly reference: number;
}

export interface ExceptionInfo {
  readonly typeName: string;
  readonly message: string;
  readonly isHandled: boolean;
  readonly backtrace: string;
}

export interface InstructionInfo {
  readonly address: number;
  /** Undefined where there is no code. */
  readonly code?: { readonly text: string; readonly subName: string; readonly line: number } & SourceInfo;
}

export type StepMotion = 'in' | 'over' | 'out';
export type Motion = StepMotion | 'continue' | 'back' | 'reverse';

/** The requests that the debugged program answers. Each `set…Breakpoints` replaces what it set before. */
export interface Target extends ValueTarget {
  /** The lines are those of `text`. It is null for a source that is not on disk. */
  setBreakpoints(
    path: string,
    text: string | null,
    breakpoints: readonly LineBreakpoint[],
  ): BreakpointState[];
  /** Null once the editor has the same text as the disk. */
  setUnsavedText(path: string, text: string | null): void;
  setFunctionBreakpoints(breakpoints: readonly FunctionBreakpoint[]): BreakpointState[];
  setDataBreakpoints(breakpoints: readonly DataBreakpoint[]): BreakpointState[];
  setExceptionFilters(filters: readonly ExceptionFilter[]): void;

  /** Also starts the program. A step stays in its thread; here and below, null is the thread that stopped. */
  resume(motion: Motion, byInstruction: boolean, threadId: number | null): void;
  callsOnLine(frameId: number): CallInfo[];
  stepIntoCall(callId: number): void;
  /** Goes back to the moment when the frame was entered. */
  restartFrame(frameId: number): void;
  pause(): void;
  /** The line on or after the one given at which the stopped sub can go on; null if there is none. */
  jumpTarget(
    path: string,
    text: string | null,
    line: number,
  ): { readonly id: number; readonly line: number } | null;
  jump(targetId: number, threadId: number | null): void;
  /** Null switches to the other view. Gives the view now in use. */
  setSourceView(view: SourceView | null): SourceView;

  /** All from `start` on, if `count` is 0. */
  stack(
    threadId: number | null,
    start: number,
    count: number,
  ): { readonly frames: FrameInfo[]; readonly total: number };
  scopes(frameId: number): ScopeInfo[];
  exceptionInfo(): ExceptionInfo;

  loadedSources(): SourceInfo[];
  /** The text of a source that is not on disk. */
  sourceText(name: string): string;
  generatedCode(path: string): GeneratedCode[];
  disassemble(address: number, count: number): InstructionInfo[];
}

export type StopReason =
  | 'entry'
  | 'step'
  | 'pause'
  | 'goto'
  | 'restart'
  | 'exception'
  | 'breakpoint'
  | 'function breakpoint'
  | 'data breakpoint';

export interface StoppedEvent {
  readonly kind: 'stopped';
  readonly reason: StopReason;
  readonly threadId: number;
  /** All that there are now. */
  readonly threads: readonly ThreadInfo[];
  readonly breakpointIds: readonly number[];
  /** Of the exception that it stopped for. */
  readonly message?: string;
}

export type TargetEvent =
  | { readonly kind: 'loaded' }
  | { readonly kind: 'failed'; readonly message: string }
  | StoppedEvent
  | { readonly kind: 'breakpoint'; readonly breakpoint: BreakpointState }
  | { readonly kind: 'source'; readonly source: SourceInfo }
  | { readonly kind: 'notice'; readonly text: string }
  | { readonly kind: 'output'; readonly stream: 'stdout' | 'stderr' | 'console'; readonly text: string }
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
