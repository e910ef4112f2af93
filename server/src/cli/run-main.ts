import { hasPackedCode } from '../vm/codegen/packed/store';
import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

// The launcher passes these to the function that the build wraps this bundle in.
declare const bundleDigest: string;
declare const noteLargeProgram: () => void;

runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
  process.exitCode = await run(file, args, flags, bundleDigest);
  if (hasPackedCode()) noteLargeProgram();
  // Ending at once spares Node some 10 ms of tidying up. A program's own output is never left waiting, but ours may be.
  const usesStreams = flags.preProcessOnly || flags.warnings || flags.output !== undefined;
  if (!usesStreams) process.exit();
});

runCommandLine();
