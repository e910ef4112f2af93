// Finds the user's own Parrot by looking at files. Nothing of it is ever run.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import type { Environment } from './process';
import { installFolder } from './user-folders';

/** Lies in each folder of stand-ins, whose `parrot_config` is ours. */
export const STAND_IN_MARK = '.pir-tools';

const CONFIG_PROGRAM = process.platform === 'win32' ? 'parrot_config.exe' : 'parrot_config';

/** Each is looked for once, as the editor asks for every file. */
const homesOnPath = new Map<string, string | undefined>();

/**
 * The folder that has `runtime/parrot/library`, or `library` itself. `chosen` is what the project names. With no
 * Parrot, the libraries that the user has installed take its place.
 */
export function findParrotHome(chosen: string | undefined, environment: Environment): string | undefined {
  const named = chosen ?? (environment.PARROT_HOME ? resolve(environment.PARROT_HOME) : undefined);
  if (named !== undefined) return installationUnder(named) ?? named;
  const path = environment.PATH ?? '';
  if (!homesOnPath.has(path)) homesOnPath.set(path, homeOnPath(path));
  const installed = installFolder(environment);
  return homesOnPath.get(path) ?? (installed !== undefined && existsSync(installed) ? installed : undefined);
}

export function isBuildTree(home: string): boolean {
  return existsSync(join(home, 'runtime', 'parrot'));
}

function homeOnPath(path: string): string | undefined {
  // A relative entry would let the working folder choose.
  for (const folder of path.split(delimiter).filter(isAbsolute)) {
    const program = join(folder, CONFIG_PROGRAM);
    if (!existsSync(program) || existsSync(join(folder, STAND_IN_MARK))) continue;
    const programs = dirname(realpathSync(program));
    const home = isBuildTree(programs) ? programs : installationUnder(dirname(programs));
    if (home !== undefined) return home;
  }
  return undefined;
}

/** Parrot installs in `PREFIX/lib/parrot/VERSION`, where `lib` may be `lib64` or Debian's `lib/ARCHITECTURE`. */
function installationUnder(prefix: string): string | undefined {
  if (isBuildTree(prefix) || existsSync(join(prefix, 'library'))) return undefined;
  const lib = join(prefix, 'lib');
  const architectures = namesIn(lib).filter((name) => name.includes('-linux-'));
  const roots = [lib, join(prefix, 'lib64'), ...architectures.map((name) => join(lib, name))];
  return roots
    .map((root) => join(root, 'parrot'))
    .flatMap((root) => [...newestFirst(namesIn(root)).map((version) => join(root, version)), root])
    .find((home) => existsSync(join(home, 'library')));
}

function newestFirst(names: readonly string[]): string[] {
  const versions = names.filter((name) => /^\d/.test(name));
  return versions.sort((left, right) => right.localeCompare(left, 'en', { numeric: true }));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // Most of the folders that are tried do not exist.
    return [];
  }
}
