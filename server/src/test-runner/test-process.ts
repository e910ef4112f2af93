// A process that runs tests. It has no input, and none of its commands outlives it.
import { killTree } from '../vm/host/process-tree';
import { type CommandLine, type Ending, OUTPUT_STREAMS, type OutputListener } from './execution';
import { type ProcessOptions, ProcessTree } from './process-tree';

/** A command that has left the process group can hold the pipes open for ever. */
const LONGEST_DRAIN_MS = 1000;

export class TestProcess extends ProcessTree {
  /** Settles once the process has ended and its output has been read. Rejects if it could not start. */
  readonly ended: Promise<Ending>;
  private wasStopped = false;

  constructor([program, ...args]: CommandLine, options: ProcessOptions, onOutput: OutputListener) {
    super(program, args, options);
    const { root } = this;
    this.ended = new Promise((resolve, reject) => {
      root.on('error', reject).on('close', () => resolve(this.ending()));
    });
    for (const stream of OUTPUT_STREAMS) {
      root[stream].setEncoding('utf8').on('data', (text: string) => onOutput(stream, text));
    }
    root.on('exit', () => {
      this.killCommands();
      // If this thread was busy meanwhile, it reads what is in the pipes before `setImmediate` calls.
      setTimeout(() => setImmediate(() => this.kill()), LONGEST_DRAIN_MS).unref();
    });
  }

  get isRunning(): boolean {
    return this.root.exitCode === null && this.root.signalCode === null;
  }

  /** Ends the process if `signal` aborts before `work` is done. */
  async stoppingOn<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
    const stop = (): void => {
      this.wasStopped = true;
      // This also finds the commands that have a process group of their own, as those of `timeout` do.
      if (this.isRunning && this.root.pid !== undefined) killTree(this.root.pid);
      this.killCommands();
    };
    signal.addEventListener('abort', stop);
    try {
      return await work;
    } finally {
      signal.removeEventListener('abort', stop);
    }
  }

  private ending(): Ending {
    if (this.wasStopped) return { kind: 'stopped' };
    const { exitCode, signalCode } = this.root;
    return signalCode === null
      ? { kind: 'exited', exitCode: exitCode ?? 1 }
      : { kind: 'killed', signal: signalCode };
  }
}
