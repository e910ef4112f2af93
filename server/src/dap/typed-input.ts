import type { TypedInput } from '../debugger/thread/messages';

const END_OF_FILE = '^D';

export const INPUT_NOTICE = `The program is waiting for input. Type a line here, or ${END_OF_FILE} (two characters) for end of file.\n`;

/** Decides, for one run, whether a line in the Debug Console is input for the program or an expression. */
export class TypedLines {
  hasBeenAskedFor = false;
  private isAwaited = false;
  private hasEnded = false;

  programWaits(): void {
    this.hasBeenAskedFor = this.isAwaited = true;
  }

  programStops(): void {
    this.isAwaited = false;
  }

  /**
   * Gives nothing for an expression. Once a program has asked for input, lines can be typed ahead while it runs. A
   * stopped one waits only when a console command reads.
   */
  asInput(line: string, isRunning: boolean): TypedInput | undefined {
    const isInput = this.isAwaited || (this.hasBeenAskedFor && isRunning);
    if (!isInput || this.hasEnded) return undefined;
    this.isAwaited = false;
    this.hasEnded = line === END_OF_FILE;
    return this.hasEnded ? null : `${line.replaceAll('\r\n', '\n')}\n`;
  }
}
