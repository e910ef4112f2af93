// Finds the files that the paths on a command line stand for, and their options.
import { join, relative, resolve } from 'node:path';
import { convertPathToPattern, glob } from 'tinyglobby';
import { pathKey } from '../source/files';
import { loadOptions, ProjectFileError, type ProjectOptions } from '../source/options';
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

export function optionsByFolder({ strict, include, library }: ProjectFlags): OptionsFinder {
  const known = new Map<string, ProjectOptions>();
  return (folder) => {
    try {
      const options =
        known.get(folder) ?? loadOptions(folder, { strict, includePaths: include, libraryPaths: library });
      known.set(folder, options);
      return options;
    } catch (error) {
      throw error instanceof ProjectFileError ? new WrongCallError(error.message, { cause: error }) : error;
    }
  };
}

export async function findRoots(paths: readonly string[], optionsFor: OptionsFinder): Promise<Root[]> {
  const roots = new Map<string, Root>();
  for (const path of paths) {
    if (kindOfPath(path) === 'file') {
      roots.set(pathKey(path), { name: path, isNamed: true });
      continue;
    }
    for (const name of await sourcesIn(path, optionsFor(path))) {
      if (!roots.has(pathKey(name))) roots.set(pathKey(name), { name, isNamed: false });
    }
  }
  return [...roots.values()];
}

async function sourcesIn(folder: string, { projectRoot, exclude }: ProjectOptions): Promise<string[]> {
  // The globs of `exclude` are relative to the project root, so the search starts there.
  const cwd = projectRoot ?? resolve(folder);
  const below = relative(cwd, resolve(folder));
  const prefix = below === '' ? '' : `${convertPathToPattern(below)}/`;
  const ignore = ['**/node_modules/**', ...exclude];
  const found = await glob(`${prefix}**/*.{pir,pasm}`, { cwd, ignore, absolute: true });
  return found.sort().map((path) => join(folder, relative(folder, path)));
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
