// The messages between the runner and a worker. They go over Node's IPC channel, which no command inherits.

/** The argument that makes `pir` a worker. */
export const WORKER_COMMAND = 'test-worker';

export interface Job {
  /** What would follow `pir run`. */
  readonly args: readonly string[];
  readonly cwd: string;
  /** To add to the environment. */
  readonly env: Readonly<Record<string, string>>;
  /** A worker that can be used again prints this on both streams, after all of the job's output. */
  readonly endMark: string;
}

export interface JobReport {
  readonly exitCode: number;
  /** If not, the worker waits to be killed together with the job's commands. */
  readonly isReusable: boolean;
}
