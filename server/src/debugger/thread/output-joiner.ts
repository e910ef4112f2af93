import type { Output, ProgramMessage } from './messages';
import { EVENT_WEIGHT, weightOf } from './output-weight';

/**
 * Holds output back until it fills an event, or until another kind of message or a flush, as a message for each
 * print would be slow.
 */
export class OutputJoiner {
  private stream: Output['stream'] = 'stdout';
  private held = '';
  private heldWeight = 0;

  constructor(private readonly post: (message: ProgramMessage) => void) {}

  send(message: ProgramMessage): void {
    if (message.kind !== 'output') {
      this.flush();
      this.post(message);
      return;
    }
    if (message.stream !== this.stream) this.flush();
    this.stream = message.stream;
    this.held += message.text;
    this.heldWeight += weightOf(message.text);
    if (this.heldWeight >= EVENT_WEIGHT) this.flush();
  }

  flush(): void {
    if (this.held !== '') this.post({ kind: 'output', stream: this.stream, text: this.held });
    this.held = '';
    this.heldWeight = 0;
  }
}
