import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { processEndOf } from '../process-end';
import { killTree } from '../process-tree';
import { Endpoint } from './endpoint';
import type { CommandSetup, CommandUse, News } from './messages';

/** A child process, and the pipes to it. */
export class RunningCommand extends Endpoint {
  readonly child: ChildProcess;

  constructor(
    tell: (news: News) => void,
    { program, args, options }: CommandSetup,
    private readonly use: CommandUse,
  ) {
    super(tell);
    this.child = spawn(program, args, options);
  }

  protected get sink(): Writable | null {
    return this.child.stdin;
  }

  /** Gives the process id, or throws why the command could not start. */
  async started(): Promise<number> {
    const { child } = this;
    await once(child, 'spawn');
    child.on('error', this.fail).stdin?.on('error', this.fail);
    child.on('close', (code, signal) => this.tell({ kind: 'exited', end: processEndOf(code, signal) }));
    let openOutputs = 2;
    for (const stream of [1, 2] as const) {
      const output = child.stdio[stream];
      if (output === null) continue;
      if (this.use === 'read') {
        this.passOn(output, (bytes) => ({ kind: 'data', bytes }));
        output.on('end', () => {
          if (--openOutputs === 0) this.tell({ kind: 'endOfInput' });
        });
      } else {
        this.passOn(output, (bytes) => ({ kind: 'output', stream, bytes }));
      }
    }
    return child.pid ?? 0;
  }

  /** Closes the program's end of the pipe. */
  shutDown(): void {
    this.child.stdin?.end();
    if (this.use === 'read') this.dropOutput();
  }

  /** Kills the command, and waits until it is gone. */
  async close(): Promise<void> {
    const { child } = this;
    const isRunning = child.exitCode === null && child.signalCode === null;
    if (isRunning && child.pid !== undefined) killTree(child.pid);
    this.dropOutput();
    // A command that runs as another user refuses the signal, and might be waited for without end.
    if (isRunning && child.kill('SIGKILL')) await once(child, 'exit');
  }

  private dropOutput(): void {
    this.child.stdout?.destroy();
    this.child.stderr?.destroy();
  }
}
