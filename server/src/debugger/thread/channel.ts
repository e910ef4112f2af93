import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { messageOf } from '../error-message';
import type { ProgramMessage } from './messages';
import { OutputJoiner } from './output-joiner';
import { BACKLOG_LIMIT, OutputMeter, PIECE_LENGTH } from './output-weight';
import type { Target, TargetRequest } from '../protocol';
import type { SharedCounters } from './shared-counters';

/** It counts code points, so as not to cut a surrogate pair. */
const PIECE = new RegExp(`.{1,${PIECE_LENGTH}}`, 'gsu');

/** The VM thread's end of the channel to the adapter. Each poll for requests also flushes the output. */
export class Channel {
  /** Answers the requests. None comes before it is set. */
  target: Target | undefined;
  private readonly joiner = new OutputJoiner((message) => this.post(message));
  private readonly meter = new OutputMeter();
  private isAllDelivered = true;

  constructor(
    private readonly port: MessagePort,
    private readonly counters: SharedCounters,
  ) {}

  get hasRequest(): boolean {
    return this.counters.requests > 0;
  }

  /** Blocks while the editor is behind with the output. */
  send(message: ProgramMessage): void {
    this.isAllDelivered = false;
    if (message.kind === 'output' && message.text.length > PIECE_LENGTH) {
      for (const [text] of message.text.matchAll(PIECE)) this.joiner.send({ ...message, text });
    } else {
      this.joiner.send(message);
    }
  }

  flush(): void {
    this.joiner.flush();
  }

  /** Blocks until the adapter has all that was sent, so that none of it can die with this process. */
  deliver(): void {
    if (this.isAllDelivered) return;
    const { receipts } = this.counters;
    this.send({ kind: 'awaitsReceipt' });
    this.counters.waitUntil(() => this.counters.receipts !== receipts);
    this.isAllDelivered = true;
  }

  servePending(): void {
    this.flush();
    while (this.hasRequest) this.serveNext();
  }

  /** Waits for a request if there is none. */
  serveNext(): void {
    this.flush();
    this.counters.waitUntil(() => this.hasRequest);
    this.counters.addRequests(-1);
    const { id, method, parameters } = receiveMessageOnPort(this.port)?.message as TargetRequest;
    try {
      const result = Reflect.apply((this.target as Target)[method], this.target, parameters) as unknown;
      this.send({ kind: 'result', id, result });
    } catch (error) {
      this.send({ kind: 'error', id, message: messageOf(error) });
    }
  }

  /** Blocks until the condition holds, which is tried each time that this thread wakes. False if the time runs out. */
  waitUntil(condition: () => boolean, seconds: number | undefined): boolean {
    return this.counters.waitUntil(() => {
      if (condition()) return true;
      this.flush();
      return false;
    }, seconds);
  }

  private post(message: ProgramMessage): void {
    if (message.kind === 'output') {
      this.counters.waitUntil(() => this.counters.backlog < BACKLOG_LIMIT);
      this.counters.addBacklog(this.meter.weigh(message));
    }
    this.port.postMessage(message);
  }
}
