// The entry point of `run.js`, the bundle that holds `pir run` alone.
import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

export function main(buildHash: string): void {
  runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
    process.exitCode = await run(file, args, flags, buildHash);
  });
  runCommandLine();
}
