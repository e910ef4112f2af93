import { hasReadSource } from '../compiler/loader';
import { hasPackedCode } from '../vm/codegen/packed/store';
import { usedOps } from '../vm/ops';
import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

// The launcher passes these to the function that the build wraps this bundle in.
declare const bundleDigest: string;
declare const noteFeatures: (features: readonly string[]) => void;

/**
 * From Node 24 on, `process.exit` can wait forever for a helper thread that in turn waits for a garbage collection.
 * Before that, it spares some 10 ms of tidying up.
 */
const CAN_END_AT_ONCE = parseInt(process.versions.node) < 24;

runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
  process.exitCode = await run(file, args, flags, bundleDigest);
  noteFeatures([
    ...usedOps,
    ...(hasPackedCode() ? ['packed-code'] : []),
    hasReadSource ? 'compiling' : 'recalling',
  ]);
  // A program's own output is never left waiting, but ours may be.
  const usesStreams = flags.preProcessOnly || flags.warnings || flags.output !== undefined;
  if (CAN_END_AT_ONCE && !usesStreams) process.exit();
});

runCommandLine();
