import type { TargetMessage } from '../protocol';

type Output = Extract<TargetMessage, { kind: 'output' }>;

/** Holds output back until another kind of message or a flush, as a message for each print would be slow. */
export class OutputJoiner {
  private held: Output | undefined;

  constructor(private readonly post: (message: TargetMessage) => void) {}

  send(message: TargetMessage): void {
    if (message.kind === 'output' && message.stream === this.held?.stream) {
      this.held = { ...message, text: this.held.text + message.text };
      return;
    }
    this.flush();
    if (message.kind === 'output') this.held = message;
    else this.post(message);
  }

  flush(): void {
    if (this.held !== undefined) this.post(this.held);
    this.held = undefined;
  }
}
