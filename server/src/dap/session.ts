import { BreakpointEvent, DebugSession, InitializedEvent, Response } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOf } from '../debugger/error-message';
import { BreakpointRequests } from './breakpoint-requests';
import { CAPABILITIES } from './capabilities';
import { inspectionHandlers } from './inspection-requests';
import { motionHandlers } from './motion-requests';
import { OutputPace } from './output-pace';
import { type Editor, Program } from './program';
import { checkedArguments, type Handlers } from './requests';
import { Translator } from './translator';
import { valueHandlers } from './value-requests';

const REQUEST_FAILED = 1;
const TERMINAL_TIMEOUT_MS = 60_000;
/** Editors show the failure of any other request inline, for example beside a watch expression. */
const STARTING_COMMANDS: ReadonlySet<string> = new Set(['launch', 'attach', 'restart']);

export function startDebugAdapter(): void {
  const session = new PirDebugSession();
  // The base class ends the process on a message that it can't read, and would not say why.
  session.on('error', ({ body }: Dap.Event) => process.stderr.write(`pir dap: ${body}\n`));
  session.start(process.stdin, process.stdout);
}

/** Hands each request of the Debug Adapter Protocol to its handler, and sends the response. */
class PirDebugSession extends DebugSession implements Editor {
  readonly runInTerminal = (request: Dap.RunInTerminalRequestArguments): Promise<void> =>
    new Promise((resolve, reject) => {
      this.runInTerminalRequest(request, TERMINAL_TIMEOUT_MS, ({ success, message }) =>
        success ? resolve() : reject(new Error(`The terminal did not start: ${message}`)),
      );
    });

  readonly outputPace = new OutputPace(process.stdout);

  private readonly translator = new Translator();
  private readonly program = new Program(this, this.translator);
  private readonly breakpoints = new BreakpointRequests(this.program, this.translator);
  private readonly values = valueHandlers(this.program.call, this.translator);
  private isInitialized = false;

  private readonly handlers = new Map(
    Object.entries<Handlers[string]>({
      initialize: (client: Dap.InitializeRequestArguments) => this.initialize(client),
      launch: (configuration: Record<string, unknown>) => this.launch(configuration),
      configurationDone: () => this.program.start(),
      restart: (args: { arguments?: Record<string, unknown> }) => this.restart(args.arguments),
      terminate: () => this.program.terminate(),
      disconnect: () => this.shutdown(),
      threads: () => ({ threads: this.program.listThreads() }),
      ...this.breakpoints.handlers,
      ...motionHandlers(this.program, this.translator),
      ...inspectionHandlers(this.program.call, this.translator),
      ...this.values,
      ...this.program.memory.handlers,
      evaluate: (args: Dap.EvaluateArguments) => this.evaluate(args),
    }),
  );

  /** The base class ends the process a moment later, which leaves time to respond. */
  override shutdown(): void {
    this.program.abandon();
    super.shutdown();
  }

  /** The base class answers what it has no code for with an empty success, and refuses URIs as paths. */
  protected override dispatchRequest(request: Dap.Request): void {
    void this.answer(request);
  }

  private async answer(request: Dap.Request): Promise<void> {
    const { command } = request;
    const response: Dap.Response = new Response(request);
    try {
      const handler = this.handlers.get(command);
      if (handler === undefined) throw new Error(`The request "${command}" is not supported.`);
      response.body = (await handler(checkedArguments(command, request.arguments) as never)) ?? undefined;
    } catch (error) {
      response.success = false;
      response.message = messageOf(error);
      // The text goes in as a variable, so that braces in it stay text.
      const variables = { _message: response.message };
      const showUser = STARTING_COMMANDS.has(command);
      response.body = { error: { id: REQUEST_FAILED, format: '{_message}', variables, showUser } };
    }
    this.sendResponse(response);
  }

  private initialize(client: Dap.InitializeRequestArguments): Dap.Capabilities {
    if (this.isInitialized) throw new Error('The session has already been initialized.');
    this.isInitialized = true;
    this.translator.client = client;
    this.outputPace.isRateLimited = client.clientID === 'vscode';
    return CAPABILITIES;
  }

  private evaluate(args: Dap.EvaluateArguments): unknown {
    const sending = args.context === 'repl' ? this.program.offerInput(args.expression) : undefined;
    if (sending === undefined) return this.values.evaluate(args as never);
    return sending.then(() => ({ result: '', variablesReference: 0 }));
  }

  private async launch(configuration: Record<string, unknown>): Promise<void> {
    await this.program.launch(configuration);
    this.sendEvent(new InitializedEvent());
  }

  private async restart(configuration: Record<string, unknown> | undefined): Promise<void> {
    await this.program.relaunch(configuration);
    for (const breakpoint of await this.breakpoints.setAgain()) {
      this.sendEvent(new BreakpointEvent('changed', breakpoint));
    }
    await this.program.start();
  }
}
