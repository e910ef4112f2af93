// What the VM's thread and the reactor say to each other. An endpoint is a socket, a pipe or a command.
import type { SpawnOptions } from 'node:child_process';
import type { AddressFamily, Connection, ProcessEnd, SocketAddress, SocketKind } from '../host';

/** The arguments of Node's `spawn`, as plain data. */
export interface CommandSetup {
  readonly program: string;
  readonly args: readonly string[];
  readonly options: Pick<SpawnOptions, 'cwd' | 'env' | 'shell' | 'stdio'>;
}

/** What the program does with a command. Output that it does not read is for the `OutputSink`. */
export type CommandUse = 'read' | 'write' | 'run';

/** A request that is answered with `reply` or `refusal`. */
export type Question =
  | { readonly kind: 'resolve'; readonly name: string; readonly family: AddressFamily | undefined }
  | { readonly kind: 'spawn'; readonly setup: CommandSetup; readonly use: CommandUse }
  | { readonly kind: 'bind'; readonly address: SocketAddress }
  | { readonly kind: 'listen' }
  | { readonly kind: 'close' };

/** A request that the VM's thread does not wait for. */
export type Order =
  | { readonly kind: 'socket'; readonly family: AddressFamily; readonly socketKind: SocketKind }
  | { readonly kind: 'connect'; readonly address: SocketAddress }
  | { readonly kind: 'accept'; readonly listener: number }
  | { readonly kind: 'watchInput' }
  | { readonly kind: 'write'; readonly bytes: Uint8Array }
  /** The last `data` or `output` has been dealt with. */
  | { readonly kind: 'more' }
  | { readonly kind: 'shutDown' }
  | { readonly kind: 'discard' };

export type Request = (Question | Order) & { readonly descriptor: number };

export type News =
  | { readonly kind: 'reply'; readonly value: unknown }
  | { readonly kind: 'refusal'; readonly code: string }
  | { readonly kind: 'data'; readonly bytes: Uint8Array }
  | { readonly kind: 'output'; readonly stream: 1 | 2; readonly bytes: Uint8Array }
  | { readonly kind: 'endOfInput' }
  /** One `write` is over, whether or not it succeeded. */
  | { readonly kind: 'written'; readonly length: number }
  | { readonly kind: 'connected'; readonly connection: Connection }
  | { readonly kind: 'incoming'; readonly connection: Connection }
  | { readonly kind: 'exited'; readonly end: ProcessEnd }
  | { readonly kind: 'failed'; readonly code: string };

export type Report = News & { readonly descriptor: number };
