import { basename } from 'node:path';
import {
  BreakpointEvent,
  DebugSession,
  ExitedEvent,
  InitializedEvent,
  OutputEvent,
  Response,
  StoppedEvent,
  TerminatedEvent,
} from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { BreakpointState, FrameInfo, Motion, TargetEvent } from '../debugger/protocol';
import { type Launch, readLaunch } from './launch-options';
import { directStarter, type Starter, TargetProcess } from './target-process';

const THREAD = { id: 1, name: 'main' };
const REQUEST_FAILED = 1;
const TERMINAL_TIMEOUT_MS = 60_000;

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsTerminateRequest: true,
};

/** Gives the body of the response. */
type Handler = (args: never) => unknown;

/** Translates between the Debug Adapter Protocol and the debugged program. */
export class PirDebugSession extends DebugSession {
  private client: Partial<Dap.InitializeRequestArguments> = {};
  private target: TargetProcess | undefined;
  /** Settles the launch request, while it waits for the program to compile. */
  private loading: { resolve: () => void; reject: (error: Error) => void } | undefined;
  /** The names of code that is not on disk. A source reference is an index into it, plus 1. */
  private readonly madeUpSources: string[] = [];

  private readonly handlers = new Map<string, Handler>(
    Object.entries({
      launch: (args: Record<string, unknown>) => this.launch(readLaunch(args)),
      setBreakpoints: (args: Dap.SetBreakpointsArguments) => this.setBreakpoints(args),
      setExceptionBreakpoints: () => undefined,
      configurationDone: () => this.resume('continue'),
      threads: () => ({ threads: [THREAD] }),
      continue: () => this.resume('continue').then(() => ({ allThreadsContinued: true })),
      next: () => this.resume('over'),
      stepIn: () => this.resume('in'),
      stepOut: () => this.resume('out'),
      pause: () => this.running().call('pause'),
      stackTrace: (args: Dap.StackTraceArguments) => this.stackTrace(args),
      scopes: (args: Dap.ScopesArguments) => this.scopes(args),
      variables: (args: Dap.VariablesArguments) => this.variables(args),
      source: (args: Dap.SourceArguments) => this.source(args),
      terminate: () => this.terminate(),
    }),
  );

  constructor() {
    super();
    this.setDebuggerLinesStartAt1(true);
    this.setDebuggerColumnsStartAt1(true);
  }

  /** The base class answers any other request with an empty success, which would hide what is not built. */
  protected override dispatchRequest(request: Dap.Request): void {
    if (request.command === 'initialize') request.arguments = { pathFormat: 'path', ...request.arguments };
    if (request.command === 'initialize' || request.command === 'disconnect') super.dispatchRequest(request);
    else void this.answer(request);
  }

  protected override initializeRequest(
    response: Dap.InitializeResponse,
    args: Dap.InitializeRequestArguments,
  ): void {
    this.client = args;
    response.body = CAPABILITIES;
    this.sendResponse(response);
  }

  protected override disconnectRequest(
    response: Dap.DisconnectResponse,
    args: Dap.DisconnectArguments,
  ): void {
    this.target?.end();
    super.disconnectRequest(response, args);
  }

  private async answer(request: Dap.Request): Promise<void> {
    const response: Dap.Response = new Response(request);
    try {
      const handler = this.handlers.get(request.command);
      if (handler === undefined) throw new Error(`The request "${request.command}" is not supported.`);
      response.body = (await handler((request.arguments ?? {}) as never)) ?? undefined;
    } catch (error) {
      response.success = false;
      response.message = error instanceof Error ? error.message : String(error);
      // The text goes in as a variable, so that braces in it stay text.
      const variables = { _message: response.message };
      const showUser = request.command === 'launch';
      response.body = { error: { id: REQUEST_FAILED, format: '{_message}', variables, showUser } };
    }
    this.sendResponse(response);
  }

  private running(): TargetProcess {
    if (this.target === undefined) throw new Error('No program has been launched.');
    return this.target;
  }

  private async launch(launch: Launch): Promise<void> {
    if (this.target !== undefined) throw new Error('A program has already been launched.');
    const onEvent = (event: TargetEvent): void => this.onTargetEvent(event);
    const start = launch.options.captureOutput
      ? directStarter(launch.options.cwd, onEvent)
      : this.terminalStarter(launch);
    await new Promise<void>((resolve, reject) => {
      this.loading = { resolve, reject };
      TargetProcess.launch(launch, start, onEvent).then((target) => (this.target = target), reject);
    }).finally(() => (this.loading = undefined));
    this.sendEvent(new InitializedEvent());
  }

  private terminalStarter({ console, options }: Launch): Starter {
    if (!this.client.supportsRunInTerminalRequest) {
      throw new Error('The launch option "console" asks for a terminal, which this editor does not offer.');
    }
    const kind = console === 'externalTerminal' ? 'external' : 'integrated';
    return (args, env) =>
      new Promise((resolve, reject) => {
        const request = { kind, title: basename(options.program), cwd: options.cwd, args, env } as const;
        this.runInTerminalRequest(request, TERMINAL_TIMEOUT_MS, ({ success, message }) =>
          success ? resolve() : reject(new Error(`The terminal did not start: ${message}`)),
        );
      });
  }

  private onTargetEvent(event: TargetEvent): void {
    switch (event.kind) {
      case 'loaded':
        return this.loading?.resolve();
      case 'output':
        return this.sendEvent(new OutputEvent(event.text, event.stream));
      case 'breakpoint':
        return this.sendEvent(new BreakpointEvent('changed', this.toBreakpoint(event.breakpoint)));
      case 'stopped': {
        const stopped: Dap.StoppedEvent = new StoppedEvent(event.reason, THREAD.id);
        if (event.breakpointIds.length > 0) stopped.body.hitBreakpointIds = event.breakpointIds;
        return this.sendEvent(stopped);
      }
      case 'failed':
        if (this.loading !== undefined) return this.loading.reject(new Error(event.message));
        this.sendEvent(new OutputEvent(`${event.message}\n`, 'stderr'));
        return this.onTargetEvent({ kind: 'exited', exitCode: 1 });
      case 'exited':
        this.sendEvent(new ExitedEvent(event.exitCode));
        return this.sendEvent(new TerminatedEvent());
    }
  }

  private resume(motion: Motion): Promise<void> {
    return this.running().call('resume', motion);
  }

  private terminate(): void {
    this.running().end();
    this.sendEvent(new TerminatedEvent());
  }

  private async setBreakpoints(
    args: Dap.SetBreakpointsArguments,
  ): Promise<Dap.SetBreakpointsResponse['body']> {
    const path = this.madeUpSources[(args.source.sourceReference ?? 0) - 1] ?? args.source.path;
    if (path === undefined) throw new Error('A breakpoint needs a source with a path.');
    const clientLines = args.breakpoints?.map(({ line }) => line) ?? args.lines ?? [];
    const lines = clientLines.map((line) => this.convertClientLineToDebugger(line));
    const states = await this.running().call('setBreakpoints', path, lines);
    return { breakpoints: states.map((state) => this.toBreakpoint(state)) };
  }

  private toBreakpoint({ id, line, problem }: BreakpointState): Dap.Breakpoint {
    return {
      id,
      line: this.convertDebuggerLineToClient(line),
      verified: problem === undefined,
      message: problem,
    };
  }

  private async stackTrace({
    startFrame = 0,
    levels,
  }: Dap.StackTraceArguments): Promise<Dap.StackTraceResponse['body']> {
    const frames = await this.running().call('stack');
    const stackFrames = frames.slice(startFrame, levels ? startFrame + levels : undefined).map((frame) => ({
      id: frame.id,
      name: frame.name,
      source: this.toSource(frame),
      line: this.convertDebuggerLineToClient(frame.line),
      column: this.convertDebuggerColumnToClient(frame.column),
    }));
    return { stackFrames, totalFrames: frames.length };
  }

  private toSource({ path, isOnDisk }: FrameInfo): Dap.Source {
    if (isOnDisk) return { name: basename(path), path };
    if (!this.madeUpSources.includes(path)) this.madeUpSources.push(path);
    return { name: path, sourceReference: this.madeUpSources.indexOf(path) + 1 };
  }

  private async source({
    source,
    sourceReference,
  }: Dap.SourceArguments): Promise<Dap.SourceResponse['body']> {
    const name = this.madeUpSources[(source?.sourceReference ?? sourceReference) - 1];
    if (name === undefined) throw new Error('That source is not available.');
    return { content: await this.running().call('sourceText', name) };
  }

  private async scopes({ frameId }: Dap.ScopesArguments): Promise<Dap.ScopesResponse['body']> {
    const scopes = await this.running().call('scopes', frameId);
    return {
      scopes: scopes.map(({ name, kind, reference }) => ({
        name,
        presentationHint: kind === 'other' ? undefined : kind,
        variablesReference: reference,
        expensive: false,
      })),
    };
  }

  private async variables(args: Dap.VariablesArguments): Promise<Dap.VariablesResponse['body']> {
    // Only arrays announce indexed children, and they have no named ones.
    if (args.filter === 'named') return { variables: [] };
    const page = { start: args.start, count: args.count };
    const variables = await this.running().call('variables', args.variablesReference, page);
    return {
      variables: variables.map(({ name, value, type, reference, elementCount }) => ({
        name,
        value,
        type: this.client.supportsVariableType ? type : undefined,
        variablesReference: reference,
        indexedVariables: elementCount,
      })),
    };
  }
}

export function startDebugAdapter(): void {
  new PirDebugSession().start(process.stdin, process.stdout);
}
