import type { Readable, Writable } from 'node:stream';
import { asHostError } from '../system-call';
import type { News } from './messages';

/** The reactor's side of one descriptor. */
export abstract class Endpoint {
  /** The streams that are paused until the VM's thread has dealt with what they gave, oldest first. */
  private readonly paused: Readable[] = [];

  constructor(protected readonly tell: (news: News) => void) {}

  /** Where writes go. */
  protected abstract get sink(): Writable | null | undefined;

  abstract close(): void | Promise<void>;

  write(bytes: Uint8Array): void {
    const written = (): void => this.tell({ kind: 'written', length: bytes.length });
    if (this.sink?.writable) {
      this.sink.write(bytes, written);
    } else {
      // Node closes a command's input when the command ends, and reports no error for a later write.
      this.tell({ kind: 'failed', code: 'EPIPE' });
      written();
    }
  }

  more(): void {
    this.paused.shift()?.resume();
  }

  protected readonly fail = (error: unknown): void => {
    this.tell({ kind: 'failed', code: asHostError(error).code });
  };

  /** Passes on a stream one chunk at a time, so that a fast writer waits for a slow program. */
  protected passOn(stream: Readable, newsOf: (bytes: Uint8Array) => News): void {
    stream.on('error', this.fail);
    stream.on('data', (bytes: Buffer) => {
      this.paused.push(stream.pause());
      this.tell(newsOf(bytes));
    });
  }
}
