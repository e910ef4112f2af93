// `pir run`
import { resolve } from 'node:path';
import { ProgramLoader } from '../bytecode/loader';
import type { LoaderOptions } from '../compiler/loader';
import { cacheFolder } from '../source/platform/user-folders';
import { initializeParser } from '../syntax/parser';
import type { Unit } from '../unit/unit';
import type { Host } from '../vm/host/host';
import { NodeHost } from '../vm/host/node-host';
import type { Sampler } from '../vm/profiling/sampler';
import type { ProgramOptions } from '../vm/program';
import type { Tier } from '../vm/tiers';
import { Tracer } from '../vm/tracer';
import { requireBytecodeName, saveBytecode } from './bytecode-output';
import { UnitCache } from './cache/unit-cache';
import { runWithCoverageIfAsked } from './coverage/if-asked';
import { expand } from './expand';
import { type ProfileFlags, profilePath, runProfiled } from './profile/profiled-run';
import { descriptorNamed, readPipedSource } from './standard-input';
import { refusingWrongCalls, WrongCallError } from './wrong-call';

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
  readonly coverage?: string;
  readonly tier?: Tier;
  readonly scheduleSeed?: number;
  /** The API sends a program's text there. */
  readonly textDescriptor?: string;
}

/** Gives the program's exit code. With `buildHash`, what is compiled is cached for the next run. */
export async function run(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  buildHash?: string,
  host?: Host,
): Promise<number> {
  if (flags.preProcessOnly) return refusingWrongCalls('run', () => expand(file, flags));
  // Warnings come from compiling, which must then not be skipped.
  const isPiped = descriptorNamed(file) !== undefined || flags.textDescriptor !== undefined;
  const folder = isPiped || flags.warnings || flags.output !== undefined ? undefined : cacheFolder();
  const cache =
    folder === undefined || buildHash === undefined ? undefined : new UnitCache(folder, file, buildHash);
  await initializeParser();
  const { output } = flags;
  const start = (sampler?: Sampler): number =>
    output === undefined && !flags.outputPbc
      ? execute(file, args, flags, { memory: cache?.memory, host, sampler })
      : compileTo(output, file, args, flags, sampler);
  const profile = profilePath(flags);
  const exitCode = await refusingWrongCalls('run', async () =>
    profile === undefined ? start() : runProfiled(profile, [file, ...args], flags, start),
  );
  cache?.save();
  return exitCode;
}

function compileTo(
  output: string | undefined,
  file: string,
  args: readonly string[],
  flags: RunFlags,
  sampler?: Sampler,
): number {
  if (output === undefined) throw new WrongCallError('--output-pbc needs -o FILE');
  if (!flags.outputPbc || resolve(output) === resolve(file)) requireBytecodeName(output);
  let bytecode: Uint8Array | undefined;
  const exitCode = execute(file, args, flags, { onCompiled: (bytes) => (bytecode = bytes) });
  if (bytecode === undefined) return exitCode;
  if (!saveBytecode('run', output, bytecode)) return 1;
  return flags.runPbc ? execute(output, args, { ...flags, pbc: true }, { sampler }) : exitCode;
}

function execute(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  { memory, onCompiled, host, sampler }: Partial<LoaderOptions & ProgramOptions> = {},
): number {
  const descriptor = descriptorNamed(file);
  const { textDescriptor } = flags;
  let text: string | undefined;
  const programText = (): string => (text ??= readPipedSource(Number(textDescriptor), file).text);
  const loader = new ProgramLoader({
    programPath: descriptor === undefined ? file : undefined,
    programText: textDescriptor === undefined ? undefined : programText,
    includePaths: flags.include,
    libraryPaths: flags.library,
    forcePasm: flags.pasm,
    forceBytecode: flags.pbc,
    memory,
    onWarning: flags.warnings ? (report) => process.stderr.write(`${report}\n`) : undefined,
  });
  const load = (): Unit =>
    descriptor === undefined
      ? loader.loadFile(file)
      : loader.compileText(readPipedSource(descriptor, file).text, file, flags.pasm ? 'pasm' : 'pir');
  const debugHook = flags.trace ? new Tracer() : undefined;
  return runWithCoverageIfAsked(flags.coverage, {
    host: host ?? new NodeHost(),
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
