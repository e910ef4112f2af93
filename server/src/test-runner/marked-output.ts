// Finds the end of one job's output, in a stream that goes on to the next job.
import { randomUUID } from 'node:crypto';

/** It occurs once in a mark, and seldom in output. */
const MARK_START = '\0';

export function newEndMark(): string {
  return MARK_START + randomUUID();
}

export class MarkedOutput {
  hasEnded = false;
  /** The end of the text so far, if it may be the start of the mark. */
  private held = '';

  constructor(
    private readonly endMark: string,
    private readonly onText: (text: string) => void,
  ) {}

  add(piece: string): void {
    if (this.hasEnded) return;
    const text = this.held + piece;
    const markIndex = text.indexOf(this.endMark);
    this.hasEnded = markIndex >= 0;
    const end = this.hasEnded ? markIndex : this.lengthOfCertainOutput(text);
    this.held = this.hasEnded ? '' : text.slice(end);
    if (end > 0) this.onText(text.slice(0, end));
  }

  /** For a stream that closes with no mark. */
  flush(): void {
    if (this.held !== '') this.onText(this.held);
    this.held = '';
  }

  private lengthOfCertainOutput(text: string): number {
    const start = text.lastIndexOf(MARK_START);
    return start >= 0 && this.endMark.startsWith(text.slice(start)) ? start : text.length;
  }
}
