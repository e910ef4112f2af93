import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type { Target, TargetEvent, TargetMessage, TargetReply } from '../debugger/protocol';
import { installedPath } from '../source/installation';
import type { Launch } from './launch-options';
import { connectionOver, launchNotification, messageNotification, requestNotification } from './pipe';

/** Starts a command, in a terminal or not. It may reject later, if the command dies. */
export type Starter = (command: string[], env: Launch['env']) => Promise<void>;

const CONNECT_TIMEOUT_MS = 60_000;

/** Runs the process with no terminal. What it or its children write past the VM still reaches `onEvent`. */
export function directStarter(cwd: string, onEvent: (event: TargetEvent) => void): Starter {
  return ([executable, ...args], overrides) => {
    const entries = Object.entries({ ...process.env, ...overrides });
    const env = Object.fromEntries(entries.map(([name, value]) => [name, value ?? undefined]));
    const child = spawn(executable, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream]
        .setEncoding('utf8')
        .on('data', (text: string) => onEvent({ kind: 'output', stream, text }));
    }
    return new Promise((_, reject) => {
      child.on('error', reject);
      child.on('exit', () => reject(new Error("The program's process ended before it connected.")));
    });
  };
}

/** Listens on a pipe that only this user can reach, until the process that `start` runs connects. */
async function acceptOne(start: (pipePath: string) => Promise<void>): Promise<Socket> {
  const folder = mkdtempSync(join(tmpdir(), 'pir-'));
  const pipePath = process.platform === 'win32' ? `\\\\.\\pipe\\pir-${randomUUID()}` : join(folder, 'pipe');
  const server = createServer();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Socket>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("The program's process did not start.")), CONNECT_TIMEOUT_MS);
      server.once('connection', resolve).once('error', reject);
      server.listen(pipePath, () => start(pipePath).catch(reject));
    });
  } finally {
    clearTimeout(timer);
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The adapter's handle on the debugged program. Closing the pipe ends the program's process. */
export class TargetProcess {
  private readonly connection: MessageConnection;
  private readonly pending = new Map<number, (reply: TargetReply) => void>();
  private nextId = 1;
  private hasEnded = false;

  static async launch(
    launch: Launch,
    start: Starter,
    onEvent: (event: TargetEvent) => void,
  ): Promise<TargetProcess> {
    // Inside VS Code, the executable is the editor's own, which this variable turns into Node.
    const env = process.versions.electron ? { ...launch.env, ELECTRON_RUN_AS_NODE: '1' } : launch.env;
    const entry = installedPath('dist', 'debuggee.js');
    const socket = await acceptOne((pipePath) => start([process.execPath, entry, pipePath], env));
    const target = new TargetProcess(socket, onEvent);
    await target.connection.sendNotification(launchNotification, launch.options);
    return target;
  }

  private constructor(
    private readonly socket: Socket,
    private readonly onEvent: (event: TargetEvent) => void,
  ) {
    this.connection = connectionOver(socket);
    this.connection.onNotification(messageNotification, (message) => this.receive(message));
    socket.on('close', () =>
      this.receive({ kind: 'failed', message: "The program's process ended unexpectedly." }),
    );
    this.connection.listen();
  }

  call<Method extends keyof Target>(
    method: Method,
    ...parameters: Parameters<Target[Method]>
  ): Promise<ReturnType<Target[Method]>> {
    return new Promise((resolve, reject) => {
      if (this.hasEnded) throw new Error('The program has ended.');
      const id = this.nextId++;
      this.pending.set(id, (reply) => {
        if (reply.kind === 'error') reject(new Error(reply.message));
        else resolve(reply.result as ReturnType<Target[Method]>);
      });
      this.connection.sendNotification(requestNotification, { id, method, parameters }).catch(reject);
    });
  }

  end(): void {
    this.hasEnded = true;
    this.socket.destroy();
    for (const [id, settle] of this.pending) settle({ kind: 'error', id, message: 'The program has ended.' });
    this.pending.clear();
  }

  private receive(message: TargetMessage): void {
    if (this.hasEnded) return;
    if (message.kind === 'result' || message.kind === 'error') {
      this.pending.get(message.id)?.(message);
      this.pending.delete(message.id);
      return;
    }
    if (message.kind === 'exited' || message.kind === 'failed') this.end();
    this.onEvent(message);
  }
}
