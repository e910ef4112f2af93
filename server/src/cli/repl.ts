// `pir repl`
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { createContext, Script } from 'node:vm';
import { createProgramLoader } from '../bytecode/loader';
import { isComplete } from '../repl/entry';
import { ReplSession } from '../repl/session';
import { NodeHost } from '../vm/host/node-host';
import { HISTORY_SIZE, readHistory, saveHistory } from './repl-history';

export interface ReplFlags {
  readonly include?: string[];
  readonly library?: string[];
}

const GREETING = 'Type PIR: a statement, an expression or a .sub. Tab completes, and Ctrl-D leaves.\n';
const PROMPT = 'pir> ';
const CONTINUATION_PROMPT = '...> ';
const NEWLINE = 0x0a;

/** Knows whether the output has left a line open, which a prompt would write over. */
class LineWatchingHost extends NodeHost {
  private isLineOpen = false;

  override write(descriptor: number, bytes: Uint8Array): void {
    super.write(descriptor, bytes);
    if (descriptor === 1 && bytes.length > 0) this.isLineOpen = bytes.at(-1) !== NEWLINE;
  }

  print(text: string): void {
    this.write(1, Buffer.from(text));
  }

  endLine(): void {
    if (this.isLineOpen) this.print('\n');
  }
}

/** The VM never returns to the event loop, so only V8 itself can stop it on Ctrl-C. */
function interruptible(host: LineWatchingHost, work: () => void): boolean {
  try {
    new Script('work()').runInContext(createContext({ work }), { breakOnSigint: true });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    // The terminal has echoed ^C.
    host.print('\n');
    return false;
  }
}

/** Gives the exit status. Without a terminal there are no prompts, and no history. */
export async function repl(flags: ReplFlags): Promise<number> {
  const { stdin: input, stdout: output } = process;
  const terminal = input.isTTY && output.isTTY;
  const host = new LineWatchingHost();
  const loader = await createProgramLoader({ includePaths: flags.include, libraryPaths: flags.library });
  const session = new ReplSession(host, loader, (work) => interruptible(host, work));
  let lines: string[] = [];

  const reader = createInterface({
    input,
    ...(terminal && { output, history: readHistory(), historySize: HISTORY_SIZE }),
    completer: (line: string) => {
      const { typed, texts } = session.complete(line);
      return [line.trim() === '' ? [] : texts, typed];
    },
  });
  const prompt = (): void => {
    reader.setPrompt(lines.length === 0 ? PROMPT : CONTINUATION_PROMPT);
    if (terminal) reader.prompt();
  };
  reader.on('history', saveHistory);
  reader.on('SIGINT', () => {
    lines = [];
    reader.write(null, { ctrl: true, name: 'e' });
    reader.write(null, { ctrl: true, name: 'u' });
    output.write('\n');
    prompt();
  });

  /** Gives an exit code if the entry has ended the session. */
  const enter = (): number | undefined => {
    const text = lines.join('\n').trimEnd();
    lines = [];
    if (text === '') return undefined;
    // Ctrl-C is a signal again, and the program can read a line as it is typed.
    if (terminal) input.setRawMode(false);
    const { shown, exitCode } = session.enter(text);
    if (terminal || shown !== undefined) host.endLine();
    if (shown !== undefined) host.print(`${shown}\n`);
    if (terminal && input.readable) input.setRawMode(true);
    return exitCode;
  };

  if (terminal) host.print(GREETING);
  prompt();
  let exitCode: number | undefined;
  // Each line is run as it comes, so that pasted text shows in turn with its results.
  reader.on('line', (line) => {
    if (exitCode !== undefined) return;
    lines.push(line);
    if (isComplete(lines)) exitCode = enter();
    if (exitCode === undefined) prompt();
    else reader.close();
  });
  await once(reader, 'close');
  if (terminal && exitCode === undefined) host.print('\n');
  else exitCode ??= enter();
  const closingFailure = session.close();
  input.destroy();
  return exitCode || (closingFailure ?? 0);
}
