import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Target, TargetMessage, TargetRequest } from './protocol';

/**
 * The VM thread's end of the line to the adapter. The VM never returns to the event loop, so the
 * main thread counts each request that it forwards in shared memory, where this one can wait for it.
 */
export class Channel {
  private served = 0;

  constructor(
    private readonly port: MessagePort,
    private readonly forwarded: Int32Array,
  ) {}

  send(message: TargetMessage): void {
    this.port.postMessage(message);
  }

  servePending(target: Target): void {
    while (Atomics.load(this.forwarded, 0) > this.served) this.serveNext(target);
  }

  /** Waits for a request if there is none. */
  serveNext(target: Target): void {
    Atomics.wait(this.forwarded, 0, this.served);
    const request = receiveMessageOnPort(this.port)?.message as TargetRequest | undefined;
    if (request === undefined) return;
    this.served++;
    const { id, method, parameters } = request;
    try {
      const result = (target[method] as (...values: unknown[]) => unknown)(...parameters);
      this.send({ kind: 'result', id, result });
    } catch (error) {
      this.send({ kind: 'error', id, message: error instanceof Error ? error.message : String(error) });
    }
  }
}
