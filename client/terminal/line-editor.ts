// What a terminal's driver does for a program: echo, line editing, Ctrl+C and Ctrl+D. Node's readline does the editing.
// Unlike `node:readline`, this edits lines whatever the `TERM` that VS Code was started with.
import { createInterface, type Interface } from 'node:readline/promises';
import { PassThrough, Writable } from 'node:stream';

const CTRL_C = '\x03';
const CTRL_D = '\x04';
const CTRL_Z = '\x1a';

const DEFAULT_WIDTH = 80;
/** Output with no line break can be of any length, and only its end is a prompt. */
const LONGEST_PROMPT = 1000;

export interface LineListener {
  /** Text for the screen. */
  show(text: string): void;
  /** A finished line, with its line feed. */
  submit(line: string): void;
  endInput(): void;
  interrupt(): void;
}

export class LineEditor {
  private readonly keys = new PassThrough();
  private readonly screen = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (text: string, _encoding, done): void => {
        this.show(text);
        done();
      },
    }),
    { columns: DEFAULT_WIDTH },
  );
  private readonly readline: Interface;
  private isOpen = true;

  constructor(private readonly listener: LineListener) {
    this.readline = createInterface({ input: this.keys, output: this.screen, terminal: true, prompt: '' });
    this.readline.on('line', (line) => {
      this.readline.setPrompt('');
      listener.submit(`${line}\n`);
    });
    this.readline.on('SIGINT', () => this.interrupt());
    this.readline.on('close', () => {
      this.isOpen = false;
      listener.endInput();
    });
  }

  type(keys: string): void {
    // Ctrl+Z is how Windows ends the input. Readline would suspend this whole process for it.
    if (this.isOpen) this.keys.write(keys.replaceAll(CTRL_Z, CTRL_D));
    else if (keys.includes(CTRL_C)) this.interrupt();
  }

  /** Shows the program's output. Readline redraws the whole row, so it is told what is there already. */
  print(text: string): void {
    this.show(text);
    const unfinishedRow = (this.readline.getPrompt() + text).split(/[\r\n]/).at(-1) ?? '';
    this.readline.setPrompt(unfinishedRow.slice(-LONGEST_PROMPT));
  }

  setWidth(columns: number): void {
    this.screen.columns = columns;
  }

  private interrupt(): void {
    this.show('^C\n');
    this.listener.interrupt();
  }

  private show(text: string): void {
    this.listener.show(text.replace(/\r?\n/g, '\r\n'));
  }
}
