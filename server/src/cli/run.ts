// `pir run`
import { extname, resolve } from 'node:path';
import { ProgramLoader } from '../bytecode/loader';
import type { LoaderOptions } from '../compiler/loader';
import { saveBytes } from '../source/platform/save';
import { cacheFolder } from '../source/platform/user-folders';
import { initializeParser } from '../syntax/parser';
import type { Unit } from '../unit/unit';
import { NodeHost } from '../vm/host/node-host';
import type { Sampler } from '../vm/profiling/sampler';
import { type ProgramOptions, runProgram } from '../vm/program';
import type { Tier } from '../vm/tiers';
import { Tracer } from '../vm/tracer';
import { UnitCache } from './cache/unit-cache';
import { expand } from './expand';
import { type ProfileFlags, profilePath, runProfiled } from './profile/profiled-run';
import { readStandardInput, STANDARD_INPUT } from './standard-input';
import { refusingWrongCalls, WRONG_CALL } from './wrong-call';

export interface RunFlags extends ProfileFlags {
  readonly include?: string[];
  readonly library?: string[];
  readonly preProcessOnly?: boolean;
  readonly output?: string;
  readonly runPbc?: boolean;
  readonly outputPbc?: boolean;
  readonly pasm?: boolean;
  readonly pbc?: boolean;
  readonly trace?: boolean;
  readonly warnings?: boolean;
  readonly tier?: Tier;
  readonly scheduleSeed?: number;
}

/** Gives the program's exit code. With `buildHash`, what is compiled is cached for the next run. */
export async function run(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  buildHash?: string,
): Promise<number> {
  if (flags.preProcessOnly) return refusingWrongCalls('run', () => expand(file, flags));
  if (flags.outputPbc && flags.output === undefined) {
    process.stderr.write('pir run: --output-pbc needs -o FILE.\n');
    return WRONG_CALL;
  }
  // Warnings come from compiling, which must then not be skipped.
  const folder =
    file === STANDARD_INPUT || flags.warnings || flags.output !== undefined ? undefined : cacheFolder();
  const cache =
    folder === undefined || buildHash === undefined ? undefined : new UnitCache(folder, file, buildHash);
  await initializeParser();
  const start = (sampler?: Sampler): number =>
    flags.output === undefined
      ? execute(file, args, flags, { memory: cache?.memory, sampler })
      : compileTo(flags.output, file, args, flags, sampler);
  const profile = profilePath(flags);
  const exitCode =
    profile === undefined ? start() : await runProfiled(profile, [file, ...args], flags, start);
  cache?.save();
  return exitCode;
}

function compileTo(
  output: string,
  file: string,
  args: readonly string[],
  flags: RunFlags,
  sampler?: Sampler,
): number {
  // Any other name could be the source itself, and would not be read back as bytecode.
  if (extname(output) !== '.pbc' && (!flags.outputPbc || resolve(output) === resolve(file))) {
    process.stderr.write(`pir run: the output file must end in .pbc, and ${output} does not.\n`);
    return WRONG_CALL;
  }
  let bytecode: Uint8Array | undefined;
  const exitCode = execute(file, args, flags, { onCompiled: (bytes) => (bytecode = bytes) });
  if (bytecode === undefined) return exitCode;
  try {
    saveBytes(output, bytecode);
  } catch (error) {
    process.stderr.write(`pir run: can't write ${output}: ${(error as Error).message}\n`);
    return 1;
  }
  return flags.runPbc ? execute(output, args, { ...flags, pbc: true }, { sampler }) : exitCode;
}

function execute(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  {
    memory,
    onCompiled,
    sampler,
  }: Pick<LoaderOptions & ProgramOptions, 'memory' | 'onCompiled' | 'sampler'> = {},
): number {
  const loader = new ProgramLoader({
    programPath: file === STANDARD_INPUT ? undefined : file,
    includePaths: flags.include,
    libraryPaths: flags.library,
    forcePasm: flags.pasm,
    forceBytecode: flags.pbc,
    memory,
    onWarning: flags.warnings ? (report) => process.stderr.write(`${report}\n`) : undefined,
  });
  const load = (): Unit =>
    file === STANDARD_INPUT
      ? loader.compileText(readStandardInput().text, file, flags.pasm ? 'pasm' : 'pir')
      : loader.loadFile(file);
  const debugHook = flags.trace ? new Tracer() : undefined;
  return runProgram({
    host: new NodeHost(),
    loader,
    load,
    debugHook,
    sampler,
    tier: flags.tier,
    scheduleSeed: flags.scheduleSeed,
    onCompiled,
    showsWarnings: flags.warnings,
    argv: [file, ...args],
  });
}
