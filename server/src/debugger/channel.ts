import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Target, TargetMessage, TargetRequest } from './protocol';

type OutputEvent = Extract<TargetMessage, { kind: 'output' }>;

/**
 * The VM thread's end of the line to the adapter. The VM never returns to the event loop, so the
 * main thread counts each request that it forwards in shared memory, where this one can wait for it.
 */
export class Channel {
  /** Answers the requests. None comes before it is set. */
  target: Target | undefined;
  private served = 0;
  /** Output waits for the next message or look at the queue, as a message for each print would be slow. */
  private output: OutputEvent | undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly forwarded: Int32Array,
  ) {}

  send(message: TargetMessage): void {
    if (message.kind === 'output' && message.stream === this.output?.stream) {
      this.output = { ...message, text: this.output.text + message.text };
      return;
    }
    this.flush();
    if (message.kind === 'output') this.output = message;
    else this.port.postMessage(message);
  }

  flush(): void {
    if (this.output !== undefined) this.port.postMessage(this.output);
    this.output = undefined;
  }

  servePending(): void {
    this.flush();
    while (Atomics.load(this.forwarded, 0) > this.served) this.serveNext();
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
      this.send({ kind: 'error', id, message: error instanceof Error ? error.message : String(error) });
    }
  }
}
