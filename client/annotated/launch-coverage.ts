// Whether a launch configuration, as it is written in launch.json, is meant for a source file.
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { namesOpenFile } from '../open-file';

export interface WrittenLaunch {
  readonly [option: string]: unknown;
}

export interface CoveredSource {
  readonly path: string;
  /** Its workspace folder. */
  readonly folder: string;
  /** The programs whose annotations name it. */
  readonly generatedPrograms: readonly string[];
  /** As written: the programs that have compiled a file with its extension. */
  readonly knownCompilers: readonly string[];
}

export function passesOpenFile(launch: WrittenLaunch): boolean {
  return argumentsOf(launch).some(namesOpenFile);
}

/** Those that name the source or its PIR, and those that pass the open file to a compiler that fits it. */
export function launchesCovering<Launch extends WrittenLaunch>(
  launches: readonly Launch[],
  source: CoveredSource,
): Launch[] {
  return launches
    .filter(({ program }) => !namesOpenFile(program))
    .filter((launch) => namesSource(launch, source) || compilesSource(launch, source));
}

function namesSource(launch: WrittenLaunch, { path, folder, generatedPrograms }: CoveredSource): boolean {
  const resolveIn = (base: string, written: string): string =>
    resolve(base, written.split('${workspaceFolder}').join(folder));
  const cwd = typeof launch.cwd === 'string' ? resolveIn(folder, launch.cwd) : folder;
  // `relative` ignores case on Windows.
  const names = (written: unknown, file: string): boolean =>
    typeof written === 'string' && relative(resolveIn(cwd, written), file) === '';
  return (
    argumentsOf(launch).some((argument) => names(argument, path)) ||
    generatedPrograms.some((program) => names(launch.program, program))
  );
}

/** `parrot-nqp.pbc` fits `.nqp`, and `tally/compiler.pir` fits `.tally`. */
function compilesSource(launch: WrittenLaunch, { path, knownCompilers }: CoveredSource): boolean {
  const { program } = launch;
  if (typeof program !== 'string' || !passesOpenFile(launch)) return false;
  const nameWords = basename(program, extname(program)).split(/[-_. ]/);
  const words = [...nameWords, basename(dirname(program))].map((word) => `.${word.toLowerCase()}`);
  return words.includes(extname(path).toLowerCase()) || knownCompilers.includes(program);
}

function argumentsOf({ args }: WrittenLaunch): unknown[] {
  return Array.isArray(args) ? args : [];
}
