import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Channel } from './channel';
import type { TypedInput } from './messages';

/** The program's standard input, as it is typed in the Debug Console. */
export class ConsoleInput {
  private unread = Buffer.alloc(0);
  private hasEnded = false;
  private hasAsked = false;

  constructor(
    private readonly port: MessagePort,
    private readonly channel: Channel,
  ) {}

  /** Whether there is something to read, or the input has ended. If not, the user is asked for more. */
  poll(): boolean {
    while (this.unread.length === 0 && !this.hasEnded) {
      const typed = receiveMessageOnPort(this.port)?.message as TypedInput | undefined;
      if (typed === undefined) {
        if (!this.hasAsked) this.channel.send({ kind: 'awaitsInput' });
        this.hasAsked = true;
        return false;
      }
      this.hasAsked = false;
      this.hasEnded = typed === null;
      this.unread = Buffer.from(typed ?? '');
    }
    return true;
  }

  /** The program was paused while it waited, so it will have to ask again. */
  forgetQuestion(): void {
    this.hasAsked = false;
  }

  /** Call it once `poll` has given true. */
  read(limit: number): Uint8Array {
    const bytes = this.unread.subarray(0, limit);
    this.unread = this.unread.subarray(limit);
    return bytes;
  }
}
