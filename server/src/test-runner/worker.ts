// The runner's end of a worker: a process that runs one file after another, so that V8 keeps its optimised code.
import { ELECTRON_AS_NODE } from '../vm/host/start-variables';
import { type Ending, OUTPUT_STREAMS, type OutputListener, type Supervision } from './execution';
import { MarkedOutput, newEndMark } from './marked-output';
import { TestProcess } from './test-process';
import { type Job, type JobReport, WORKER_COMMAND } from './worker-protocol';

export class Worker {
  private readonly process: TestProcess;
  private onOutput: OutputListener | undefined;
  private onReport: ((report: JobReport) => void) | undefined;
  private onEnd: ((ending: Ending) => void) | undefined;
  private onError: ((error: unknown) => void) | undefined;

  /** `pirScript` is the path of `dist/pir.js`. */
  constructor(pirScript: string, cwd: string) {
    this.process = new TestProcess(
      [process.execPath, pirScript, WORKER_COMMAND],
      { cwd, env: { ...process.env, ...ELECTRON_AS_NODE }, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] },
      (stream, text) => this.onOutput?.(stream, text),
    );
    this.process.root.on('message', (report: JobReport) => this.onReport?.(report));
    this.process.ended.then(
      (ending) => this.onEnd?.(ending),
      (error: unknown) => this.onError?.(error),
    );
  }

  get isUsable(): boolean {
    return this.process.isRunning && this.process.root.connected;
  }

  /** A job is over when the worker has reported and both marks have come, or else when the worker has ended. */
  run(job: Omit<Job, 'endMark'>, { signal, onOutput }: Supervision): Promise<Ending> {
    const endMark = newEndMark();
    const outputs = {
      stdout: new MarkedOutput(endMark, (text) => onOutput('stdout', text)),
      stderr: new MarkedOutput(endMark, (text) => onOutput('stderr', text)),
    };
    const ended = new Promise<Ending>((resolve, reject) => {
      let exit: Ending | undefined;
      const resolveIfOver = (): void => {
        // A worker that is being stopped must not look usable, so that waits for its end.
        if (exit && outputs.stdout.hasEnded && outputs.stderr.hasEnded && !signal.aborted) resolve(exit);
      };
      this.onOutput = (stream, text) => {
        outputs[stream].add(text);
        resolveIfOver();
      };
      this.onReport = ({ exitCode, isReusable }) => {
        exit = { kind: 'exited', exitCode };
        if (isReusable) resolveIfOver();
        else this.process.killCommands();
      };
      this.onEnd = (ending) => {
        for (const stream of OUTPUT_STREAMS) outputs[stream].flush();
        resolve(exit ?? ending);
      };
      this.onError = reject;
    });
    // If the message can't be sent, the worker has ended, and `onEnd` or `onError` says why.
    this.process.root.send({ ...job, endMark } satisfies Job, () => undefined);
    return this.process.stoppingOn(signal, ended);
  }

  /** Lets an idle worker end by itself, which saves its code cache. */
  dismiss(): void {
    if (this.isUsable) this.process.root.disconnect();
  }
}
