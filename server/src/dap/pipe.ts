// The private pipe between the adapter and the debugged program's process.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  createMessageConnection,
  type MessageConnection,
  NotificationType,
  NotificationType0,
  SocketMessageReader,
  SocketMessageWriter,
} from 'vscode-jsonrpc/node';
import type { TargetRequest } from '../debugger/protocol';
import type { ProgramMessage, TypedInput } from '../debugger/thread/messages';
import type { ProgramProcesses } from './end-commands';
import type { Launch } from './launch-options';

const CONNECT_TIMEOUT_MS = 60_000;

// From the adapter.
export const launchNotification = new NotificationType<Pick<Launch, 'options' | 'consoleInput'>>('launch');
export const requestNotification = new NotificationType<TargetRequest>('request');
export const outputTakenNotification = new NotificationType<{ weight: number }>('outputTaken');
export const receiptNotification = new NotificationType0('receipt');
export const inputNotification = new NotificationType<{ typed: TypedInput }>('input');

// To the adapter.
export const messageNotification = new NotificationType<ProgramMessage>('message');
export const processesNotification = new NotificationType<ProgramProcesses>('processes');

export function connectionOver(socket: Socket): MessageConnection {
  return createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
}

/** Listens on a pipe that only this user can reach, until the process that `start` runs connects. */
export async function acceptOne(
  start: (pipePath: string) => Promise<void>,
  signal: AbortSignal,
): Promise<Socket> {
  const folder = mkdtempSync(join(tmpdir(), 'pir-'));
  const pipePath = process.platform === 'win32' ? `\\\\.\\pipe\\pir-${randomUUID()}` : join(folder, 'pipe');
  const server = createServer();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Socket>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("The program's process did not start.")), CONNECT_TIMEOUT_MS);
      signal.addEventListener('abort', () => reject(signal.reason));
      server.once('connection', resolve).once('error', reject);
      server.listen(pipePath, () => start(pipePath).catch(reject));
    });
  } finally {
    clearTimeout(timer);
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
