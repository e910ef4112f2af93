import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
  process.exitCode = await run(file, args, flags);
});

runCommandLine();
