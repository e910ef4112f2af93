// On Windows, VS Code's executable is a windowed program with no console, so it can't read a terminal. This terminal
// edits each line itself, and hands it to the program through a pipe.
import type { Readable } from 'node:stream';
import { EventEmitter, type Pseudoterminal, type TerminalDimensions, workspace } from 'vscode';
import { PIPED_TERMINAL } from '../../server/src/vm/host/start-variables';
import { environmentWith } from '../../server/src/dap/environment';
import { ProcessTree } from '../../server/src/test-runner/process-tree';
import { LineEditor } from './line-editor';

/** What a shell reports of a program that Ctrl+C ended. */
const INTERRUPTED = 130;

/** VS Code does not say when a terminal has caught up, so output is let through no faster than one can draw it. */
const CHARACTERS_PER_MS = 2000;

export interface TerminalCommand {
  readonly executable: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** To add to the environment. Null removes a variable. */
  readonly env: Readonly<Record<string, string | null>>;
}

export function needsPipedTerminal(): boolean {
  const setting = workspace.getConfiguration('pir').get<string>('terminalInput');
  if (setting === 'pipe' || setting === 'terminal') return setting === 'pipe';
  return process.platform === 'win32' && process.versions.electron !== undefined;
}

export class PipedTerminal implements Pseudoterminal {
  private readonly written = new EventEmitter<string>();
  private readonly ended = new EventEmitter<number>();
  readonly onDidWrite = this.written.event;
  /** With the program's exit code. VS Code closes the terminal, unless it is a task's. */
  readonly onDidClose = this.ended.event;

  private program: ProcessTree | undefined;
  private readonly editor = new LineEditor({
    show: (text) => this.written.fire(text),
    submit: (line) => this.program?.root.stdin?.write(line),
    endInput: () => this.program?.root.stdin?.end(),
    interrupt: () => this.program?.interrupt(),
  });

  constructor(
    private readonly command: TerminalCommand,
    /** Takes the place of closing, so that the output stays in view. */
    private readonly onExit?: () => void,
  ) {}

  open(dimensions: TerminalDimensions | undefined): void {
    if (dimensions) this.setDimensions(dimensions);
    const { executable, args, cwd, env } = this.command;
    this.program = new ProcessTree(executable, args, {
      cwd,
      env: environmentWith({ ...env, [PIPED_TERMINAL]: '1' }),
    });
    const child = this.program.root;
    this.showOutputOf(child.stdout);
    this.showOutputOf(child.stderr);
    // A program may end without reading what was typed.
    child.stdin?.on('error', () => undefined);
    child.on('error', ({ message }) => this.editor.print(`Can't start the program: ${message}\n`));
    child.on('close', (exitCode) => this.finish(exitCode ?? INTERRUPTED));
  }

  handleInput(keys: string): void {
    if (this.program !== undefined) this.editor.type(keys);
  }

  setDimensions({ columns }: TerminalDimensions): void {
    this.editor.setWidth(columns);
  }

  close(): void {
    this.program?.kill();
  }

  private showOutputOf(stream: Readable): void {
    stream.setEncoding('utf8').on('data', (text: string) => {
      this.editor.print(text);
      stream.pause();
      setTimeout(() => stream.resume(), text.length / CHARACTERS_PER_MS);
    });
  }

  private finish(exitCode: number): void {
    this.program = undefined;
    if (this.onExit) this.onExit();
    else this.ended.fire(exitCode);
  }
}
