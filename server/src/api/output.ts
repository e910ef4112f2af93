import type { Readable } from 'node:stream';

const MOST_BYTES = 64 * 2 ** 20;
/** Enough for a report with its backtrace. */
const TAIL_LENGTH = 64 * 1024;

/** One of a program's two output streams. It goes to the caller's listener, or else is kept. */
export class Output {
  /** The end of it, even with a listener. */
  tail = '';
  private readonly chunks: Buffer[] = [];
  private size = 0;

  constructor(
    private readonly listener: ((bytes: Uint8Array) => unknown) | undefined,
    private readonly onOverflow: () => void,
  ) {}

  get text(): string {
    return Buffer.concat(this.chunks).toString('utf8', 0, MOST_BYTES);
  }

  /** Rejects if the listener does. */
  async read(stream: Readable): Promise<void> {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      this.tail = (this.tail + chunk.toString('latin1')).slice(-TAIL_LENGTH);
      if (this.listener) {
        await this.listener(chunk);
        continue;
      }
      this.chunks.push(chunk);
      this.size += chunk.length;
      if (this.size > MOST_BYTES) return this.onOverflow();
    }
  }
}
