// Watches what a program prints, and writes the result log that `log-format.ts` describes.
import type { Unit } from '../../unit/unit';
import { vm } from '../current';
import { Buffer } from '../host/platform';
import { openStreams } from '../io/descriptor-stream';
import { writeError } from '../io/standard-streams';
import { tryHost } from '../io/system-errors';
import { type LogEntry, type LoggedFrame, RESULT_LOG } from './log-format';
import { currentStack } from './logged-stack';

const APPEND = { read: false, write: true, append: true, truncate: false };
const RESULT_START = /^ *(not )?ok/;
const COMMENT_START = /^\s*#/;
/** A result shows itself sooner than this. Searching a long line again for each piece would be slow. */
const LONGEST_RESULT_START = 200;

/** Gives no log unless the environment asks for a log. Call it before the program has any streams. */
export function startResultLog(program: Unit): ResultLog | undefined {
  const path = vm.host.environmentValue(RESULT_LOG);
  if (path === undefined || path === '') return undefined;
  // A command that the program runs may be another `pir run`, whose results are not this test's.
  vm.host.setEnvironmentValue(RESULT_LOG, undefined);
  const log = new ResultLog(path, program.file.path);
  openStreams().watcher = (descriptor, bytes) => log.watch(descriptor, bytes);
  return log;
}

/** The line that a stream has printed so far. */
class OpenLine {
  text = '';
  private readonly decoder = new TextDecoder();

  /** Cuts the bytes after each line break. */
  piecesOf(bytes: Uint8Array): string[] {
    return this.decoder.decode(bytes, { stream: true }).split(/(?<=\n)/);
  }

  /** Gives the line without its line break, and starts the next. */
  finish(): string {
    const line = this.text.replace(/\r?\n$/, '');
    this.text = '';
    return line;
  }
}

export class ResultLog {
  private descriptor = -1;
  private hasFailed = false;
  private readonly output = new OpenLine();
  private readonly errors = new OpenLine();
  /** Set once the open line of output is known to be a result. */
  private stack: LoggedFrame[] | undefined;

  constructor(
    private readonly path: string,
    private readonly programPath: string,
  ) {
    this.attempt(() => (this.descriptor = vm.host.open(path, APPEND)));
  }

  watch(descriptor: number, bytes: Uint8Array): void {
    if (descriptor === 1) for (const piece of this.output.piecesOf(bytes)) this.addOutput(piece);
    if (descriptor === 2) for (const piece of this.errors.piecesOf(bytes)) this.addError(piece);
  }

  /** A result may be printed in pieces. It belongs to the code that prints its `ok`. */
  private addOutput(piece: string): void {
    const isUndecided = this.stack === undefined && this.output.text.length < LONGEST_RESULT_START;
    this.output.text += piece;
    if (isUndecided && RESULT_START.test(this.output.text)) this.stack = currentStack(this.programPath);
    if (piece.endsWith('\n')) this.finishOutputLine();
  }

  private addError(piece: string): void {
    this.errors.text += piece;
    if (piece.endsWith('\n')) this.finishErrorLine();
  }

  private finishOutputLine(): void {
    const { stack } = this;
    const text = this.output.finish();
    this.stack = undefined;
    if (stack !== undefined) this.append({ kind: 'result', text, stack });
  }

  private finishErrorLine(): void {
    const text = this.errors.finish();
    if (COMMENT_START.test(text)) this.append({ kind: 'comment', text });
  }

  /** The last line of a stream may have no line break. */
  close(): void {
    this.finishOutputLine();
    this.finishErrorLine();
    this.attempt(() => vm.host.close(this.descriptor));
  }

  private append(entry: LogEntry): void {
    this.attempt(() => vm.host.write(this.descriptor, Buffer.from(`${JSON.stringify(entry)}\n`)));
  }

  /** A log that fails is reported once and given up. The program goes on, as the fault is not its own. */
  private attempt(call: () => void): void {
    if (this.hasFailed) return;
    tryHost(call, (cause) => {
      this.hasFailed = true;
      writeError(`Can't write the file that ${RESULT_LOG} names, ${this.path}: ${cause}.\n`);
    });
  }
}
