import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

/** The launcher passes it to the function that the build wraps this bundle in. */
declare const bundleDigest: string;

runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
  process.exitCode = await run(file, args, flags, bundleDigest);
  // Ending at once spares Node some 10 ms of tidying up. A program's own output is never left waiting, but ours may be.
  const usesStreams = flags.preProcessOnly || flags.warnings || flags.output !== undefined;
  if (!usesStreams) process.exit();
});

runCommandLine();
