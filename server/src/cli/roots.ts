// Finds the files that the paths on a command line stand for, and their options.
import { join, relative, resolve } from 'node:path';
import { isSourceName } from '../source/files';
import { diskFiles } from '../source/platform/disk';
import { pathKey } from '../source/platform/paths';
import { loadOptions, ProjectFileError, type ProjectOptions } from '../source/options';
import { findSourceFiles, type Search } from '../source/platform/source-files';
import { kindOfPath, WrongCallError } from './wrong-call';

export interface ProjectFlags {
  readonly strict?: boolean;
  readonly include?: readonly string[];
  readonly library?: readonly string[];
}

export interface Root {
  readonly name: string;
  /** On the command line, rather than found in a folder. */
  readonly isNamed: boolean;
}

export interface ReadRoot extends Root {
  /** The `pathKey` of each file that it includes, directly or not. */
  readonly includes: ReadonlySet<string>;
}

type OptionsFinder = (folder: string) => ProjectOptions;

/** With another `workingDirectory`, a relative flag or include may still start where the user is. */
export function optionsByFolder(
  { strict, include = [], library = [] }: ProjectFlags,
  workingDirectory = process.cwd(),
): OptionsFinder {
  const isElsewhere = workingDirectory !== process.cwd();
  const fromHere = (folder: string): string => (isElsewhere ? resolve(folder) : folder);
  const includePaths = [...include, ...(isElsewhere ? ['.'] : [])].map(fromHere);
  const overrides = { strict, workingDirectory, includePaths, libraryPaths: library.map(fromHere) };
  const known = new Map<string, ProjectOptions>();
  return (folder) => {
    try {
      const options = known.get(folder) ?? loadOptions(folder, overrides, diskFiles);
      known.set(folder, options);
      return options;
    } catch (error) {
      throw error instanceof ProjectFileError ? new WrongCallError(error.message, { cause: error }) : error;
    }
  };
}

export function findRoots(paths: readonly string[], filesIn: (folder: string) => string[]): Root[] {
  const roots = new Map<string, Root>();
  for (const path of paths) {
    if (kindOfPath(path) === 'file') {
      roots.set(pathKey(path), { name: path, isNamed: true });
      continue;
    }
    for (const name of filesIn(path)) {
      if (!roots.has(pathKey(name))) roots.set(pathKey(name), { name, isNamed: false });
    }
  }
  return [...roots.values()];
}

/** The files that the editor indexes, named as from where the folder is named. */
export function sourcesIn(folder: string, ignored?: Search['ignored']): string[] {
  const found = [...findSourceFiles({ folder: resolve(folder), depth: 'deep', ignored })];
  const paths = found.flatMap((file) => file?.path ?? []);
  return paths.sort().map((path) => join(folder, relative(folder, path)));
}

/** For the commands that write: the `.pir` and `.pasm` files, also those that git ignores. */
export function findRootsToRewrite(paths: readonly string[], optionsFor: OptionsFinder): Root[] {
  return findRoots(paths, (folder) => {
    // This refuses a pir.json that can't be used, whose `exclude` might protect a file.
    optionsFor(folder);
    return sourcesIn(folder, { hasEntry: () => false }).filter(isSourceName);
  });
}

/** A file in a folder that another file includes is a fragment, and is checked only through that file. */
export function withoutFragments<T extends ReadRoot>(roots: readonly T[]): T[] {
  const included = new Set(roots.flatMap((root) => [...root.includes]));
  const kept = new Set(roots.filter((root) => root.isNamed || !included.has(pathKey(root.name))));
  const covered = new Set([...kept].flatMap((root) => [...root.includes]));
  // Files in an include cycle have no includer outside it, so the one that reaches most stands for all.
  for (const root of roots.toSorted((left, right) => right.includes.size - left.includes.size)) {
    if (kept.has(root) || covered.has(pathKey(root.name))) continue;
    kept.add(root);
    for (const path of root.includes) covered.add(path);
  }
  return roots.filter((root) => kept.has(root));
}
