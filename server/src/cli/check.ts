// `pir check`
import { statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { convertPathToPattern, glob } from 'tinyglobby';
import { analyse } from '../analysis/analyser';
import { ProjectLibraries } from '../analysis/project-libraries';
import { preprocess } from '../preprocess/preprocessor';
import { type Diagnostic, errorAt } from '../source/diagnostic';
import { pathKey, readSource, UnreadableFileError } from '../source/files';
import { loadOptions, ProjectFileError, type ProjectOptions } from '../source/options';
import { initializeParser } from '../syntax/parser';
import { type Finding, findingOf, formatJson, formatText } from './check-output';
import { formatSarif } from './check-sarif';

export interface CheckFlags {
  readonly strict?: boolean;
  readonly format: 'text' | 'json' | 'sarif';
  readonly include?: readonly string[];
  readonly library?: readonly string[];
}

const FORMATTERS = { text: formatText, json: formatJson, sarif: formatSarif };

const EXIT = { clean: 0, errors: 1, wrongCall: 2 } as const;

/** A path on the command line that can't be checked. */
export class BadPathError extends Error {}

export interface Root {
  readonly name: string;
  /** On the command line, rather than found in a folder. */
  readonly isNamed: boolean;
}

interface CheckedRoot extends Root {
  readonly findings: readonly Finding[];
  /** The `pathKey` of each file that it includes, directly or not. */
  readonly includes: ReadonlySet<string>;
}

/** Gives the exit status. */
export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  try {
    const optionsFor = optionsByFolder(flags);
    const [roots] = await Promise.all([findRoots(paths, optionsFor), initializeParser()]);
    const libraries = new ProjectLibraries();
    const checked = roots.map((root) => checkRoot(root, optionsFor(dirname(root.name)), libraries));
    const findings = withoutFragments(checked).flatMap((root) => root.findings);
    process.stdout.write(FORMATTERS[flags.format](findings, roots.length));
    return findings.some(({ severity }) => severity === 'error') ? EXIT.errors : EXIT.clean;
  } catch (error) {
    if (!(error instanceof BadPathError || error instanceof ProjectFileError)) throw error;
    process.stderr.write(`pir check: ${error.message}\n`);
    return EXIT.wrongCall;
  }
}

type OptionsFinder = (folder: string) => ProjectOptions;

export function optionsByFolder({ strict, include, library }: Omit<CheckFlags, 'format'>): OptionsFinder {
  const known = new Map<string, ProjectOptions>();
  return (folder) => {
    const options =
      known.get(folder) ?? loadOptions(folder, { strict, includePaths: include, libraryPaths: library });
    known.set(folder, options);
    return options;
  };
}

export async function findRoots(paths: readonly string[], optionsFor: OptionsFinder): Promise<Root[]> {
  const roots = new Map<string, Root>();
  for (const path of paths) {
    const status = statSync(path, { throwIfNoEntry: false });
    if (status?.isFile()) {
      roots.set(pathKey(path), { name: path, isNamed: true });
    } else if (status?.isDirectory()) {
      for (const name of await sourcesIn(path, optionsFor(path))) {
        if (!roots.has(pathKey(name))) roots.set(pathKey(name), { name, isNamed: false });
      }
    } else {
      throw new BadPathError(`${path}: no such file or folder`);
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

function checkRoot(root: Root, options: ProjectOptions, projectLibraries: ProjectLibraries): CheckedRoot {
  const result = (diagnostics: readonly Diagnostic[], includedPaths: readonly string[]): CheckedRoot => ({
    ...root,
    findings: diagnostics.map((diagnostic) => findingOf(root.name, diagnostic)),
    includes: new Set(includedPaths.map(pathKey)),
  });
  try {
    const file = readSource(root.name);
    if (file === undefined) throw new UnreadableFileError(`Can't read ${root.name}: it is gone`);
    const program = preprocess(file, { options });
    const { diagnostics } = analyse(program, { options, projectLibraries });
    const includedPaths = program.includes.flatMap((include) => include.file?.path ?? []);
    return result(diagnostics, includedPaths);
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    const start = { line: 0, character: 0 };
    const file = { path: resolve(root.name), name: root.name, text: '' };
    const origin = { file, range: { start, end: start }, expansion: undefined };
    return result([errorAt(origin, 'unreadable-file', error.message)], []);
  }
}

/** A file in a folder that another file includes is a fragment, and is checked only through that file. */
export function withoutFragments<T extends Root & Pick<CheckedRoot, 'includes'>>(roots: readonly T[]): T[] {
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
