import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Channel } from './channel';
import type { TypedInput } from './messages';

/** The program's standard input, as it is typed in the Debug Console. */
export class ConsoleInput {
  private unread = Buffer.alloc(0);
  private hasEnded = false;

  constructor(
    private readonly port: MessagePort,
    private readonly channel: Channel,
    private readonly whileWaiting: () => void,
  ) {}

  read(limit: number): Uint8Array {
    if (this.unread.length === 0 && !this.hasEnded) {
      const typed = this.nextTyped();
      this.hasEnded = typed === null;
      this.unread = Buffer.from(typed ?? '');
    }
    const bytes = this.unread.subarray(0, limit);
    this.unread = this.unread.subarray(limit);
    return bytes;
  }

  private nextTyped(): TypedInput {
    const typedAhead = receiveMessageOnPort(this.port);
    if (typedAhead !== undefined) return typedAhead.message as TypedInput;
    this.channel.send({ kind: 'awaitsInput' });
    return this.channel.receive(this.port, this.whileWaiting) as TypedInput;
  }
}
