// Runs test files as `pir run` would, on workers that are started when none is idle.
import { type CommandLine, type Execution, fileArgument } from './execution';
import { Worker } from './worker';

export class WorkerPool {
  private idle: Worker[] = [];

  /** `pirScript` is the path of `dist/pir.js`. */
  constructor(private readonly pirScript: string) {}

  /** With a `compiler`, in PIR or bytecode, that is the program, and the test file is its last argument. */
  execution(compiler?: CommandLine): Execution {
    return async (launch, supervision) => {
      const args = [
        ...launch.includePaths.flatMap((path) => ['-I', path]),
        ...launch.libraryPaths.flatMap((path) => ['-L', path]),
        ...launch.runFlags,
        ...(compiler ?? []),
        fileArgument(launch),
      ];
      this.idle = this.idle.filter(({ isUsable }) => isUsable);
      const worker = this.idle.pop() ?? new Worker(this.pirScript, launch.cwd);
      const ending = await worker.run({ args, cwd: launch.cwd, env: launch.env }, supervision);
      this.idle.push(worker);
      return ending;
    };
  }

  /** Call it once no file is running. */
  close(): void {
    for (const worker of this.idle.splice(0)) worker.dismiss();
  }
}
