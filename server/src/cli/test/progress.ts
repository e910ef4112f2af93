// Prints each file's report as it finishes. On a terminal, a last line says which files are running.
import { clearLine, cursorTo } from 'node:readline';
import stringWidth from 'string-width';
import { printableLine } from '../../source/printable';

const USUAL_COLUMNS = 80;

export class Progress {
  private readonly running = new Set<string>();
  private readonly hasStatusLine: boolean;
  private finishedCount = 0;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly fileCount: number,
  ) {
    this.hasStatusLine = stream.isTTY && process.env.TERM !== 'dumb';
  }

  start(name: string): void {
    this.running.add(name);
    this.showStatus();
  }

  /** Settles once the report is written, so that a slow reader holds up the run. */
  finish(name: string, report: string): Promise<void> {
    this.running.delete(name);
    this.finishedCount++;
    this.clearStatus();
    return new Promise((resolve) => {
      this.stream.write(`${this.counter()} ${report}`, () => resolve());
      this.showStatus();
    });
  }

  end(summary: string): void {
    this.clearStatus();
    this.stream.write(summary);
  }

  private counter(): string {
    const total = String(this.fileCount);
    return `[${String(this.finishedCount).padStart(total.length)}/${total}]`;
  }

  private showStatus(): void {
    if (!this.hasStatusLine || this.running.size === 0) return;
    this.clearStatus();
    // A line that wraps can't be cleared.
    const columns = this.stream.columns || USUAL_COLUMNS;
    let status = '';
    for (const character of printableLine(`${this.counter()} running ${[...this.running].join(', ')}`)) {
      if (stringWidth(status + character) >= columns) break;
      status += character;
    }
    this.stream.write(status);
  }

  private clearStatus(): void {
    if (!this.hasStatusLine) return;
    cursorTo(this.stream, 0);
    clearLine(this.stream, 0);
  }
}
