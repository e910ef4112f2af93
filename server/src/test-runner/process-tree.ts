// A program that we start, which can be ended together with the commands that it has started.
import { type ChildProcessByStdio } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import spawn from 'cross-spawn';
import { killTree, signalGroup } from '../vm/host/process-tree';

const IS_WINDOWS = process.platform === 'win32';

/** How long the commands of a program that a signal has ended get to tidy up. */
const GRACE_MS = 1000;

const running = new Set<ProcessTree>();
process.once('exit', () => running.forEach((tree) => tree.kill()));

export interface ProcessOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** Three pipes, when left out. */
  readonly stdio?: [input: 'ignore', output: 'pipe', errors: 'pipe', ...messages: 'ipc'[]];
}

type Root = ChildProcessByStdio<Writable | null, Readable, Readable>;

export class ProcessTree {
  readonly root: Root;

  constructor(executable: string, args: readonly string[], options: ProcessOptions) {
    // On Unix, the program leads a process group of its own, which its commands inherit.
    this.root = spawn(executable, args, { ...options, windowsHide: true, detached: !IS_WINDOWS }) as Root;
    running.add(this);
    this.root.on('close', (_exitCode, signal) => {
      if (signal === null) running.delete(this);
    });
    this.root.on('exit', (_exitCode, signal) => {
      if (signal !== null) setTimeout(() => this.killCommands(), GRACE_MS).unref();
    });
  }

  /** As Ctrl+C. Windows can't send that to another process. */
  interrupt(): void {
    if (IS_WINDOWS || this.hasRootEnded) this.kill();
    else signalGroup(this.root.pid, 'SIGINT');
  }

  /** Ends everything at once, and drops the output that is yet to be read. */
  kill(): void {
    this.killCommands();
    this.root.kill('SIGKILL');
    // A command that has left the group may keep the pipes open, and `close` waits for them.
    this.root.stdout.destroy();
    this.root.stderr.destroy();
  }

  private get hasRootEnded(): boolean {
    return this.root.exitCode !== null || this.root.signalCode !== null;
  }

  /** Ends the program and its commands. What they have printed can still be read. */
  killCommands(): void {
    if (!running.delete(this)) return;
    if (IS_WINDOWS) this.killWindowsTree();
    else signalGroup(this.root.pid, 'SIGKILL');
  }

  /** Windows ends a Node process's children with it, but not theirs, such as what a shell runs. */
  private killWindowsTree(): void {
    // The id of a process that has ended may be another's by now.
    if (this.root.pid === undefined || this.hasRootEnded) return;
    killTree(this.root.pid);
  }
}
