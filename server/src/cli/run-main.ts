import { hasReadSource } from '../compiler/loader';
import { v8Version } from '../engine/version';
import { hasPackedCode } from '../vm/codegen/packed/store';
import { usedOps } from '../vm/ops';
import { runCommand, runCommandLine } from './command-line';
import { run, type RunFlags } from './run';

// The launcher passes these to the function that the build wraps this bundle in.
declare const bundleDigest: string;
declare const noteFeatures: (features: readonly string[]) => void;

/**
 * After V8 12.4, which Node 22 has, `process.exit` can wait forever for a helper thread that in turn waits
 * for a garbage collection. Up to that version, it spares some 10 ms of tidying up.
 */
const CAN_END_AT_ONCE = v8Version() <= 124;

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
