import {
  BreakpointEvent,
  ContinuedEvent,
  Event,
  ExitedEvent,
  OutputEvent,
  TerminatedEvent,
} from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { StoppedEvent } from '../debugger/protocol';
import { readLaunch } from './launch-options';
import { MemoryRequests } from './memory-requests';
import type { OutputPace } from './output-pace';
import { directStarter, type RunInTerminal, terminalStarter } from './starters';
import { type RunEvent, type TargetCall, TargetProcess } from './target-process';
import { MAIN_THREAD, Threads } from './threads';
import type { Translator } from './translator';
import { INPUT_NOTICE, TypedLines } from './typed-input';

export const NOT_DEBUGGED = 'The program runs without debugging.';

export interface Editor {
  sendEvent(event: Dap.Event): void;
  readonly runInTerminal: RunInTerminal;
  readonly outputPace: OutputPace;
}

type Configuration = Readonly<Record<string, unknown>>;

/** The session's program, from its launch through any restarts to its end. It tells the editor what happens. */
export class Program {
  isDebugged = true;
  private target: TargetProcess | undefined;
  private configuration: Configuration = {};
  private hasStarted = false;
  private hasTerminated = false;
  /** While it is stopped. */
  private stop: StoppedEvent | undefined;
  private typedLines = new TypedLines();
  private readonly threads = new Threads((event) => this.editor.sendEvent(event));

  constructor(
    private readonly editor: Editor,
    private readonly translator: Translator,
  ) {}

  /** Code that runs without debugging never polls for requests, so one would block until the program ends. */
  readonly call: TargetCall = async (method, ...parameters) => {
    if (!this.isDebugged) throw new Error(NOT_DEBUGGED);
    return this.launched().call(method, ...parameters);
  };

  readonly memory = new MemoryRequests(this.call);

  /** Compiles the program, which then waits for `start`. */
  async launch(configuration: Configuration): Promise<void> {
    if (this.target !== undefined) throw new Error('A program has already been launched.');
    await this.load(configuration).loaded;
  }

  /** As `launch`, in place of the present run. The session ends if that fails. */
  async relaunch(configuration = this.configuration): Promise<void> {
    let target = this.launched();
    target.end();
    // Editors don't assume that a restart resumes a stopped program, so tell them.
    if (this.stop !== undefined) this.editor.sendEvent(new ContinuedEvent(this.stop.threadId, true));
    this.stop = undefined;
    this.threads.update([MAIN_THREAD]);
    this.hasStarted = this.hasTerminated = false;
    try {
      target = this.load(configuration);
      await target.loaded;
    } catch (error) {
      const isOvertaken = target !== this.target;
      if (!isOvertaken) this.terminate();
      throw error;
    }
  }

  async start(): Promise<void> {
    const target = this.launched();
    if (this.hasStarted) throw new Error('The program has already started.');
    this.hasStarted = true;
    await target.call('resume', 'continue', false, null);
  }

  /** As `call`, for a request that lets the program go on. */
  readonly resume: TargetCall = async (method, ...parameters) => {
    const result = await this.call(method, ...parameters);
    this.hasStarted = true;
    this.stop = undefined;
    return result;
  };

  /** Hands a line from the Debug Console to the program. Gives nothing if the line is not input. */
  offerInput(line: string): Promise<void> | undefined {
    const typed = this.typedLines.asInput(line, this.stop === undefined);
    return typed === undefined ? undefined : this.launched().sendInput(typed);
  }

  listThreads(): Dap.Thread[] {
    return this.threads.list(this.stop !== undefined);
  }

  /** Tells the editor of the stop, if the program is at one. */
  announceStop(): void {
    if (this.stop === undefined) return;
    const { reason, threadId, breakpointIds, message } = this.stop;
    const body: Dap.StoppedEvent['body'] = {
      reason,
      threadId,
      // Without this, nvim-dap does not show where a pause has landed.
      allThreadsStopped: true,
      hitBreakpointIds: breakpointIds.length > 0 ? [...breakpointIds] : undefined,
      text: message,
    };
    this.editor.sendEvent(new Event('stopped', body));
    if (!this.translator.client.supportsMemoryEvent) return;
    for (const event of this.memory.takeChangeEvents()) this.editor.sendEvent(event);
  }

  terminate(): void {
    this.launched().end();
    this.stop = undefined;
    if (!this.hasTerminated) this.editor.sendEvent(new TerminatedEvent());
    this.hasTerminated = true;
  }

  /** For when the editor has gone. */
  abandon(): void {
    this.target?.end();
  }

  private launched(): TargetProcess {
    if (this.target === undefined) throw new Error('No program has been launched.');
    return this.target;
  }

  private load(configuration: Configuration): TargetProcess {
    const launch = readLaunch(configuration);
    const starter = launch.options.captureOutput
      ? directStarter(launch)
      : terminalStarter(
          launch,
          this.translator,
          launch.terminalByEvent ? this.askByEvent : this.editor.runInTerminal,
        );
    this.configuration = configuration;
    this.isDebugged = !launch.options.noDebug;
    this.typedLines = new TypedLines();
    this.target = new TargetProcess(launch, starter, this.editor.outputPace, (event) => this.report(event));
    return this.target;
  }

  /** A VS Code extension can't answer the standard request, but it can receive a custom event. */
  private readonly askByEvent: RunInTerminal = async (request) =>
    this.editor.sendEvent(new Event('pir/runInTerminal', request));

  private report(event: RunEvent): void {
    const { editor, translator } = this;
    switch (event.kind) {
      case 'output':
        return editor.sendEvent(new OutputEvent(event.text, event.stream));
      case 'notice':
        return editor.sendEvent(new OutputEvent(`${event.text}\n`, 'important'));
      case 'breakpoint':
        return editor.sendEvent(new BreakpointEvent('changed', translator.breakpoint(event.breakpoint)));
      case 'source':
        return editor.sendEvent(
          new Event('loadedSource', { reason: 'new', source: translator.source(event.source) }),
        );
      case 'awaitsInput':
        if (!this.typedLines.hasBeenAskedFor) editor.sendEvent(new OutputEvent(INPUT_NOTICE, 'console'));
        return this.typedLines.programWaits();
      case 'stopped':
        this.typedLines.programStops();
        this.stop = event;
        this.threads.update(event.threads);
        return this.announceStop();
      case 'failed':
        editor.sendEvent(new OutputEvent(`${event.message}\n`, 'stderr'));
        return this.report({ kind: 'exited', exitCode: 1 });
      case 'exited':
        editor.sendEvent(new ExitedEvent(event.exitCode));
        return this.terminate();
    }
  }
}
