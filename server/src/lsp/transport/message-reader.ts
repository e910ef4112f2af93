// Hands on the client's messages, and answers with a protocol error those that the server can't take.
import type { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ErrorCodes,
  LogMessageNotification,
  Message,
  type MessageStrategy,
  MessageType,
  type MessageWriter,
  type NotificationMessage,
  type ResponseMessage,
} from 'vscode-languageserver';
import { MessageFrames } from './message-frames';
import { isWellFormed } from './notification-checks';
import { fieldOf } from './parameters';

/** A bound, so that a client that never pauses still gets its diagnostics. */
const MAX_DRAIN_TURNS = 500;

type Refusal = readonly [code: number, message: string];

export class CheckingReader extends AbstractMessageReader {
  private stage: 'new' | 'running' | 'shut down' = 'new';
  /** Counts what is read and what is handled. */
  private activity = 0;

  readonly strategy: MessageStrategy = {
    handleMessage: (message, next) => {
      this.activity++;
      return next(message);
    },
  };

  constructor(
    private readonly input: Readable,
    private readonly writer: MessageWriter,
  ) {
    super();
  }

  get isShutDown(): boolean {
    return this.stage === 'shut down';
  }

  listen(deliver: DataCallback): Disposable {
    const frames = new MessageFrames();
    const onData = (chunk: Buffer): void => {
      this.activity++;
      for (const body of frames.add(chunk)) this.receive(body, deliver);
    };
    this.input.on('data', onData);
    this.input.on('error', (error) => this.fireError(error));
    this.input.on('end', () => void this.drained().then(() => this.fireClose()));
    return Disposable.create(() => this.input.off('data', onData));
  }

  /** Resolves once the messages that have arrived are handled, which takes a turn of the event loop each. */
  async drained(): Promise<void> {
    for (let turn = 0; turn < MAX_DRAIN_TURNS; turn++) {
      const before = this.activity;
      // The event loop is sure to poll for input only between two `setImmediate` callbacks.
      await setImmediate();
      await setImmediate();
      if (this.activity === before) return;
    }
  }

  private receive(body: string | undefined, deliver: DataCallback): void {
    if (body === undefined)
      return this.refuse(null, [ErrorCodes.ParseError, 'A header has no Content-Length.']);
    let message: Message;
    try {
      message = JSON.parse(body) as Message;
    } catch {
      return this.refuse(null, [ErrorCodes.ParseError, 'A message is not valid JSON.']);
    }

    if (Message.isRequest(message)) {
      const refusal = this.admitRequest(message.method, message.params);
      if (refusal) this.refuse(message.id, refusal);
      else deliver(message);
    } else if (Message.isNotification(message)) {
      if (this.stage !== 'running' && message.method !== 'exit') return;
      if (isWellFormed(message.method, message.params)) deliver(message);
      else this.log(`A malformed ${message.method} is passed over.`);
    } else if (Message.isResponse(message)) {
      deliver(message);
    } else {
      const id = fieldOf(message, 'id');
      const usableId = typeof id === 'string' || typeof id === 'number' ? id : null;
      this.refuse(usableId, [ErrorCodes.InvalidRequest, 'This is not a request, notification or response.']);
    }
  }

  /** Moves to the stage that the request starts, or says why it is out of place. */
  private admitRequest(method: string, params: unknown): Refusal | undefined {
    if (this.stage === 'shut down') return [ErrorCodes.InvalidRequest, 'The server is shut down.'];
    if (method === 'initialize') {
      if (this.stage === 'running') return [ErrorCodes.InvalidRequest, 'The server is initialized already.'];
      const capabilities = fieldOf(params, 'capabilities');
      if (typeof capabilities !== 'object' || capabilities === null) {
        return [ErrorCodes.InvalidParams, "This request needs the client's capabilities."];
      }
      this.stage = 'running';
    }
    if (this.stage === 'new')
      return [ErrorCodes.ServerNotInitialized, 'The first request must be initialize.'];
    if (method === 'shutdown') this.stage = 'shut down';
    return undefined;
  }

  private refuse(id: ResponseMessage['id'], [code, message]: Refusal): void {
    this.send({ jsonrpc: '2.0', id, error: { code, message } });
  }

  /** A notification may get no response, not even an error. */
  private log(message: string): void {
    const params = { type: MessageType.Error, message };
    this.send({ jsonrpc: '2.0', method: LogMessageNotification.method, params });
  }

  private send(message: ResponseMessage | NotificationMessage): void {
    this.writer.write(message).catch((error: unknown) => this.fireError(error));
  }
}
