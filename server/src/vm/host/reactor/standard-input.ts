import { type OnReadOpts, Socket, type SocketConstructorOpts } from 'node:net';
import { isatty, ReadStream } from 'node:tty';
import { Endpoint } from './endpoint';
import type { News } from './messages';

const BLOCK_SIZE = 65536;

/** A terminal or a pipe on descriptor 0. It is read only on request, since the program's commands share it. */
export class StandardInput extends Endpoint {
  protected readonly sink = undefined;
  private readonly stream: Socket;

  constructor(tell: (news: News) => void) {
    super(tell);
    // With `onread`, a paused stream does not read ahead.
    const onread: OnReadOpts = {
      buffer: Buffer.allocUnsafe(BLOCK_SIZE),
      callback: (length, buffer) => {
        tell({ kind: 'data', bytes: new Uint8Array(buffer.subarray(0, length)) });
        return false;
      },
    };
    const options = { readable: true, writable: false, onread } as SocketConstructorOpts;
    this.stream = isatty(0) ? new ReadStream(0, options) : new Socket({ ...options, fd: 0 });
    this.stream.on('error', this.fail).on('end', () => tell({ kind: 'endOfInput' }));
  }

  override more(): void {
    this.stream.resume();
  }

  close(): void {
    this.stream.destroy();
  }
}
