// What the threads of the program's process say to each other and to the adapter, besides the debugger's protocol.
import type { MessagePort } from 'node:worker_threads';
import type { TargetMessage } from '../protocol';

export type Output = Extract<TargetMessage, { kind: 'output' }>;

/** The last two share the output's queue, so that they come after what has been printed. */
export type ProgramMessage =
  TargetMessage | { readonly kind: 'awaitsInput' } | { readonly kind: 'awaitsReceipt' };

/** Text that was typed in the Debug Console. Null ends the input. */
export type TypedInput = string | null;

/** The VM thread's links to the main thread, besides its parent port. */
export interface ThreadLinks {
  /** The memory of `SharedCounters`. */
  readonly counters: SharedArrayBuffer;
  /** Absent unless the Debug Console gives the program input. */
  readonly input: MessagePort | undefined;
  /** The main thread runs the reactor, so that it can end the program's commands at any time. */
  readonly reactor: MessagePort;
}
