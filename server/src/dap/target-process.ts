import type { Socket } from 'node:net';
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type { Target, TargetReply } from '../debugger/protocol';
import type { Output, ProgramMessage, TypedInput } from '../debugger/thread/messages';
import { OutputMeter, weightOf } from '../debugger/thread/output-weight';
import { installedPath } from '../source/platform/installation';
import { ELECTRON_AS_NODE } from '../vm/host/start-variables';
import { endCommands, type ProgramProcesses } from './end-commands';
import type { Launch } from './launch-options';
import type { OutputPace } from './output-pace';
import {
  acceptOne,
  connectionOver,
  inputNotification,
  launchNotification,
  messageNotification,
  outputTakenNotification,
  processesNotification,
  receiptNotification,
  requestNotification,
} from './pipe';
import { unexpectedEndMessage } from './process-end';
import type { Starter } from './starters';

export type TargetCall = <Method extends keyof Target>(
  method: Method,
  ...parameters: Parameters<Target[Method]>
) => Promise<ReturnType<Target[Method]>>;

/** What happens to a program once it has compiled. */
export type RunEvent = Exclude<ProgramMessage, TargetReply | { kind: 'loaded' | 'awaitsReceipt' }>;

const ENDED = 'The program has ended.';

/** The adapter's handle on one run of the program. Closing the pipe ends the program's process. */
export class TargetProcess {
  /** Settles when the program has compiled and waits to be started, or never will. */
  readonly loaded: Promise<void>;
  private loading: { resolve: () => void; reject: (error: unknown) => void } | undefined;
  private socket: Socket | undefined;
  private connection: MessageConnection | undefined;
  private readonly ending = new AbortController();
  private readonly pending = new Map<number, (reply: TargetReply) => void>();
  private nextId = 1;
  private readonly meter = new OutputMeter();
  private processes: ProgramProcesses | undefined;

  constructor(
    launch: Launch,
    start: Starter,
    private readonly pace: OutputPace,
    private readonly onEvent: (event: RunEvent) => void,
  ) {
    this.loaded = new Promise((resolve, reject) => (this.loading = { resolve, reject }));
    this.connect(launch, start).catch((error: unknown) => this.end(error));
  }

  readonly call: TargetCall = async (method, ...parameters) => {
    await this.loaded;
    this.ending.signal.throwIfAborted();
    const id = this.nextId++;
    const reply = await new Promise<TargetReply>((resolve, reject) => {
      this.pending.set(id, resolve);
      this.connection?.sendNotification(requestNotification, { id, method, parameters }).catch(reject);
    });
    if (reply.kind === 'error') throw new Error(reply.message);
    return reply.result as ReturnType<Target[typeof method]>;
  };

  async sendInput(typed: TypedInput): Promise<void> {
    this.ending.signal.throwIfAborted();
    await this.connection?.sendNotification(inputNotification, { typed });
  }

  /** No event comes after this. */
  end(cause: unknown = new Error(ENDED)): void {
    this.ending.abort(cause);
    this.loading?.reject(cause);
    this.socket?.destroy();
    for (const [id, settle] of this.pending) settle({ kind: 'error', id, message: ENDED });
    this.pending.clear();
  }

  private async connect(launch: Launch, start: Starter): Promise<void> {
    // Inside VS Code, the executable is the editor's own, which these variables turn into Node.
    const env = process.versions.electron ? { ...launch.env, ...ELECTRON_AS_NODE } : launch.env;
    const command = [process.execPath, installedPath('dist', 'debuggee.js')];
    const showStrayOutput = (output: Output): Promise<void> => {
      this.receive(output);
      return this.pace.taken(weightOf(output.text));
    };
    let started = Promise.resolve();
    this.socket = await acceptOne(
      (pipePath) => (started = start([...command, pipePath], env, showStrayOutput)),
      this.ending.signal,
    );
    const reportEnd = (exit: unknown): void =>
      this.receive({ kind: 'failed', message: unexpectedEndMessage(exit) });
    // A terminal does not tell how its process ended, and its editor may not have answered yet.
    const exited = launch.console === 'internalConsole' ? started : Promise.resolve();
    this.socket.on('close', () => void exited.then(reportEnd, reportEnd));
    this.connection = connectionOver(this.socket);
    this.connection.onNotification(messageNotification, (message) => {
      this.receive(message);
      // It fails only if the pipe has closed, which is reported above.
      if (message.kind === 'output') this.acknowledge(message).catch(() => undefined);
    });
    this.connection.onNotification(processesNotification, (processes) => {
      this.processes = processes;
    });
    this.connection.listen();
    const { options, consoleInput } = launch;
    await this.connection.sendNotification(launchNotification, { options, consoleInput });
  }

  /** The program waits when too much of its output has not been acknowledged. */
  private async acknowledge(output: Output): Promise<void> {
    const weight = this.meter.weigh(output);
    await this.pace.taken(weight);
    await this.connection?.sendNotification(outputTakenNotification, { weight });
  }

  private receive(message: ProgramMessage): void {
    if (this.ending.signal.aborted) return;
    if (message.kind === 'result' || message.kind === 'error') {
      this.pending.get(message.id)?.(message);
      this.pending.delete(message.id);
    } else if (message.kind === 'awaitsReceipt') {
      // It fails only if the pipe has closed, which ends the run.
      this.connection?.sendNotification(receiptNotification).catch(() => undefined);
    } else if (message.kind === 'loaded') {
      this.loading?.resolve();
      this.loading = undefined;
    } else if (message.kind === 'failed' && this.loading !== undefined) {
      this.end(new Error(message.message));
    } else {
      if (message.kind === 'failed' && this.processes !== undefined) endCommands(this.processes);
      if (message.kind === 'exited' || message.kind === 'failed') this.end();
      this.onEvent(message);
    }
  }
}
