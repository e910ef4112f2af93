import type { Socket } from 'node:net';
import {
  createMessageConnection,
  type MessageConnection,
  NotificationType,
  SocketMessageReader,
  SocketMessageWriter,
} from 'vscode-jsonrpc/node';
import type { LaunchOptions, TargetMessage, TargetRequest } from '../debugger/protocol';

export const launchNotification = new NotificationType<LaunchOptions>('launch');
export const requestNotification = new NotificationType<TargetRequest>('request');
export const messageNotification = new NotificationType<TargetMessage>('message');

/** The connection between the adapter and the program's process. */
export function connectionOver(socket: Socket): MessageConnection {
  return createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
}
