import { basename } from 'node:path';
import {
  BreakpointEvent,
  DebugSession,
  Event,
  ExitedEvent,
  InitializedEvent,
  LoadedSourceEvent,
  OutputEvent,
  Response,
  type Source,
  StoppedEvent,
  TerminatedEvent,
} from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Motion, SourceView, TargetEvent } from '../debugger/protocol';
import { BreakpointRequests, EXCEPTION_FILTERS } from './breakpoint-requests';
import { inspectionHandlers } from './inspection-requests';
import { type Launch, readLaunch } from './launch-options';
import { directStarter, type Starter, TargetProcess } from './target-process';
import { type Handlers, type TargetCall, Translator } from './translator';

const THREAD = { id: 1, name: 'main' };
const REQUEST_FAILED = 1;
const TERMINAL_TIMEOUT_MS = 60_000;

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS,
  supportsExceptionInfoRequest: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['$'],
  supportsSetVariable: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsGotoTargetsRequest: true,
  supportsDisassembleRequest: true,
  supportsLoadedSourcesRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
};

interface StepArguments {
  readonly granularity?: Dap.SteppingGranularity;
}

/** Translates between the Debug Adapter Protocol and the debugged program. */
export class PirDebugSession extends DebugSession {
  private readonly translator = new Translator();
  private readonly call: TargetCall = (method, ...parameters) => this.running().call(method, ...parameters);
  private readonly breakpoints = new BreakpointRequests(this.call, this.translator);
  private target: TargetProcess | undefined;
  private configuration: Record<string, unknown> = {};
  /** Settles the launch request, while it waits for the program to compile. */
  private loading: { resolve: () => void; reject: (error: Error) => void } | undefined;
  private lastStop: Dap.StoppedEvent | undefined;

  private readonly handlers = new Map(
    Object.entries<Handlers[string]>({
      launch: (configuration: Record<string, unknown>) => this.launch(configuration),
      restart: (args: Dap.RestartArguments) => this.restart({ ...(args.arguments ?? this.configuration) }),
      terminate: () => this.terminate(),
      configurationDone: () => this.resume('continue'),
      threads: () => ({ threads: [THREAD] }),
      continue: () => this.resume('continue').then(() => ({ allThreadsContinued: true })),
      next: (args: StepArguments) => this.resume('over', args),
      stepIn: (args: StepArguments) => this.resume('in', args),
      stepOut: (args: StepArguments) => this.resume('out', args),
      stepBack: (args: StepArguments) => this.resume('back', args),
      reverseContinue: () => this.resume('reverse'),
      pause: () => this.call('pause'),
      gotoTargets: (args: Dap.GotoTargetsArguments) => this.gotoTargets(args),
      goto: ({ targetId }: Dap.GotoArguments) => this.call('jump', targetId),
      'pir/sourceView': ({ view }: { view?: unknown }) => this.setSourceView(view),
      ...this.breakpoints.handlers,
      ...inspectionHandlers(this.call, this.translator),
    }),
  );

  /** The base class answers any other request with an empty success, which would hide what is not built. */
  protected override dispatchRequest(request: Dap.Request): void {
    // The base class refuses any path format but its own.
    if (request.command === 'initialize') {
      this.translator.client = { ...request.arguments };
      request.arguments = { ...request.arguments, pathFormat: 'path' };
    }
    if (request.command === 'initialize' || request.command === 'disconnect') super.dispatchRequest(request);
    else void this.answer(request);
  }

  protected override initializeRequest(response: Dap.InitializeResponse): void {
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
      const showUser = request.command === 'launch' || request.command === 'restart';
      response.body = { error: { id: REQUEST_FAILED, format: '{_message}', variables, showUser } };
    }
    this.sendResponse(response);
  }

  private running(): TargetProcess {
    if (this.target === undefined) throw new Error('No program has been launched.');
    return this.target;
  }

  private async launch(configuration: Record<string, unknown>): Promise<void> {
    if (this.target !== undefined) throw new Error('A program has already been launched.');
    await this.load(configuration);
    this.sendEvent(new InitializedEvent());
  }

  private async restart(configuration: Record<string, unknown>): Promise<void> {
    this.running().end();
    this.lastStop = undefined;
    await this.load(configuration).catch((error: unknown) => {
      this.sendEvent(new TerminatedEvent());
      throw error;
    });
    for (const breakpoint of await this.breakpoints.setAgain())
      this.sendEvent(new BreakpointEvent('changed', breakpoint));
    await this.resume('continue');
  }

  private async load(configuration: Record<string, unknown>): Promise<void> {
    const launch = readLaunch(configuration);
    this.configuration = configuration;
    const onEvent = (event: TargetEvent): void => this.onTargetEvent(event);
    const start = launch.options.captureOutput
      ? directStarter(launch.options.cwd, onEvent)
      : this.terminalStarter(launch);
    await new Promise<void>((resolve, reject) => {
      this.loading = { resolve, reject };
      TargetProcess.launch(launch, start, onEvent).then((target) => (this.target = target), reject);
    }).finally(() => (this.loading = undefined));
  }

  private terminalStarter({ console, options }: Launch): Starter {
    if (!this.translator.client.supportsRunInTerminalRequest) {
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
        return this.sendEvent(new BreakpointEvent('changed', this.translator.breakpoint(event.breakpoint)));
      case 'source':
        return this.sendEvent(new LoadedSourceEvent('new', this.translator.source(event.source) as Source));
      case 'stopped': {
        const stopped: Dap.StoppedEvent = new StoppedEvent(event.reason, THREAD.id);
        if (event.breakpointIds.length > 0) stopped.body.hitBreakpointIds = [...event.breakpointIds];
        this.lastStop = stopped;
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

  private async resume(motion: Motion, { granularity }: StepArguments = {}): Promise<void> {
    await this.call('resume', motion, granularity === 'instruction');
    this.lastStop = undefined;
  }

  private terminate(): void {
    this.running().end();
    this.sendEvent(new TerminatedEvent());
  }

  private async gotoTargets({
    source,
    line,
  }: Dap.GotoTargetsArguments): Promise<Dap.GotoTargetsResponse['body']> {
    const target = await this.call(
      'jumpTarget',
      this.translator.pathFromClient(source),
      this.translator.lineFromClient(line),
    );
    if (target === null) return { targets: [] };
    return {
      targets: [{ id: target.id, label: `Line ${target.line}`, line: this.translator.line(target.line) }],
    };
  }

  private async setSourceView(wanted: unknown): Promise<{ view: SourceView }> {
    if (wanted !== undefined && wanted !== 'annotated' && wanted !== 'pir')
      throw new Error('The view must be annotated or pir.');
    const view = await this.call('setSourceView', wanted ?? null);
    // Only a new stop makes an editor open the other file.
    if (this.lastStop !== undefined) this.sendEvent(new Event('stopped', this.lastStop.body));
    return { view };
  }
}

export function startDebugAdapter(): void {
  new PirDebugSession().start(process.stdin, process.stdout);
}
