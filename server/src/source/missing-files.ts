// Works out where a missing include is expected, and whether the build generates it.
import { type FileProvider, fileExists } from './files';
import { declarationOf } from './generated';
import { IgnoredFiles } from './ignored-files';
import type { ProjectOptions } from './options';
import { basename, dirname, isAbsolute, join, resolve } from './platform/paths';
import { nearbyFolders, rootOf } from './search-paths';

/** A path that a name may stand for. */
export interface Reading {
  readonly path: string;
  /** The folder that the name starts from. */
  readonly base: string;
  /** The leading folders of the name that lie outside the project, with a final slash; or empty. */
  readonly outerFolders: string;
}

export interface MissingFile extends Reading {
  /** How we know that the build makes it, if we do. */
  readonly madeBy: 'declaration' | 'ignore file' | undefined;
}

/**
 * A project that was once a folder of a larger one still says `languages/toy/src/x.pir` for its `src/x.pir`.
 * What is left of the name must have a folder, or follow the name of the folder that it starts from.
 */
export function outerReadings(name: string, includer: string, options: ProjectOptions): Reading[] {
  const parts = name.split(/[\\/]/);
  if (isAbsolute(name) || parts.some((part) => ['', '.', '..'].includes(part))) return [];
  const bases = nearbyFolders(includer, options);
  return parts.slice(1).flatMap((_, index) => {
    const [outer, rest] = [parts.slice(0, index + 1), parts.slice(index + 1)];
    const outerFolders = name.slice(0, outer.join('/').length + 1);
    return bases
      .filter((base) => rest.length > 1 || basename(base) === outer.at(-1))
      .map((base) => ({ path: join(base, ...rest), base, outerFolders }));
  });
}

/** Where the file would be, once it is there. `triedPaths` are those of the search that failed. */
export function locateMissing(
  name: string,
  includer: string,
  triedPaths: readonly string[],
  options: ProjectOptions,
  files: FileProvider,
): MissingFile {
  const root = rootOf(options);
  const bases = [...nearbyFolders(includer, options), root, resolve(options.workingDirectory)];
  const direct = bases.map((base) => ({ path: resolve(base, name), base, outerFolders: '' }));
  const readings = [...direct, ...outerReadings(name, includer, options)];

  const onSearchPath = triedPaths.map((path) => ({ path, base: root, outerFolders: '' }));
  const declared = [...readings, ...onSearchPath].find(({ path }) => declarationOf(path, options));
  if (declared) return { ...declared, madeBy: 'declaration' };

  const fits = new Map(readings.map((reading) => [reading, existingFolders(reading, files)]));
  const bestFit = Math.max(...fits.values());
  const likeliest = readings.filter((reading) => fits.get(reading) === bestFit);
  const ignoredFiles = new IgnoredFiles(root, files);
  const ownSearchPath = options.includePaths.map((folder) => {
    const base = resolve(options.workingDirectory, folder);
    return { path: resolve(base, name), base: root, outerFolders: '' };
  });
  const ignored = [...likeliest, ...ownSearchPath].find(({ path }) => ignoredFiles.has(path));
  return ignored ? { ...ignored, madeBy: 'ignore file' } : { ...likeliest[0], madeBy: undefined };
}

export function findOuterReading(readings: readonly Reading[], files: FileProvider): Reading | undefined {
  return readings.find(({ path }) => fileExists(files, path));
}

/** How many of the folders between the base and the file exist. */
function existingFolders({ path, base }: Reading, files: FileProvider): number {
  let count = 0;
  for (let folder = dirname(path); folder.length > base.length; folder = dirname(folder)) {
    if (count > 0 || files.list(folder).length > 0) count++;
  }
  return count;
}
