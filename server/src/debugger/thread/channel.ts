import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { messageOf } from '../error-message';
import { OutputJoiner } from './output-joiner';
import type { Target, TargetRequest } from '../protocol';

/**
 * The VM thread's end of the channel to the adapter. The VM never returns to the event loop, so the main thread
 * counts the requests that it forwards in shared memory, and this thread waits on that counter. Each poll also
 * flushes the output.
 */
export class Channel extends OutputJoiner {
  /** Answers the requests. None comes before it is set. */
  target: Target | undefined;
  private served = 0;

  constructor(
    private readonly port: MessagePort,
    private readonly forwarded: Int32Array,
  ) {
    super((message) => port.postMessage(message));
  }

  get hasRequest(): boolean {
    return Atomics.load(this.forwarded, 0) > this.served;
  }

  servePending(): void {
    this.flush();
    while (this.hasRequest) this.serveNext();
  }

  /** Waits for a request if there is none. */
  serveNext(): void {
    this.flush();
    Atomics.wait(this.forwarded, 0, this.served);
    const request = receiveMessageOnPort(this.port)?.message as TargetRequest | undefined;
    if (request === undefined) return;
    this.served++;
    const { id, method, parameters } = request;
    try {
      const result = Reflect.apply((this.target as Target)[method], this.target, parameters) as unknown;
      this.send({ kind: 'result', id, result });
    } catch (error) {
      this.send({ kind: 'error', id, message: messageOf(error) });
    }
  }
}
