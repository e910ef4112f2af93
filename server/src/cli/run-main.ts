// The entry point of `run.js`, the bundle that holds `pir run` alone, and the worker that calls it for `pir test`.
import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

export { serveTests } from './test/worker';

export function main(buildHash: string): void {
  runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
    process.exitCode = await run(file, args, flags, buildHash);
  });
  runCommandLine();
}
