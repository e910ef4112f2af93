import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

/** The launcher passes it to the function that the build wraps this bundle in. */
declare const bundleDigest: string;

runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
  process.exitCode = await run(file, args, flags, bundleDigest);
});

runCommandLine();
