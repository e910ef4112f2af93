// What the threads of the program's process say to each other and to the adapter, besides the debugger's protocol.
import type { MessagePort } from 'node:worker_threads';
import type { CommandOutcome, CommandSetup } from '../../vm/host/node-process-host';
import type { TargetMessage } from '../protocol';

export type Output = Extract<TargetMessage, { kind: 'output' }>;

/** It shares the output's queue, so that a prompt comes first. */
export type ProgramMessage = TargetMessage | { readonly kind: 'awaitsInput' };

/** Text that was typed in the Debug Console. Null ends the input. */
export type TypedInput = string | null;

/** From the VM's thread to the main thread. `more` says that the last output has been dealt with. */
export type CommandRequest =
  { readonly kind: 'start'; readonly setup: CommandSetup } | { readonly kind: 'more' };

export type CommandEvent =
  | { readonly kind: 'output'; readonly descriptor: 1 | 2; readonly bytes: Uint8Array }
  | { readonly kind: 'ended'; readonly outcome: CommandOutcome }
  | { readonly kind: 'failed'; readonly code: string };

/** The VM thread's links to the main thread, besides its parent port. */
export interface ThreadLinks {
  /** The memory of `SharedCounters`. */
  readonly counters: SharedArrayBuffer;
  /** Absent unless the Debug Console gives the program input. */
  readonly input: MessagePort | undefined;
  readonly commands: MessagePort;
}
