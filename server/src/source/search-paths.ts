import { type FileProvider, readSource } from './files';
import { installedPath } from './platform/installation';
import type { ProjectOptions } from './options';
import type { SourceFile } from './origin';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from './platform/paths';

/** Holds the includes and libraries that ship with pir-tools. */
export const BUNDLED_FOLDER = installedPath('server', 'runtime');

/** Without a `pir.json` or workspace, the working directory stands for the project's root. */
export function rootOf({ projectRoot, workingDirectory }: ProjectOptions): string {
  return resolve(projectRoot ?? workingDirectory);
}

/** The folders that Parrot would search for an `.include`, in order. */
export function includeFolders(options: ProjectOptions): string[] {
  return [...options.includePaths, ...runtimeFolders(options, 'include'), '.'];
}

/** The folders searched by `load_bytecode`, in order. */
export function libraryFolders(options: ProjectOptions): string[] {
  // Parrot's own `config` would lead build scripts to its executables.
  const overrides = join(BUNDLED_FOLDER, 'overrides');
  return [...options.libraryPaths, overrides, ...runtimeFolders(options, 'library'), '.'];
}

/** The Parrot whose libraries are searched first: the tree that a library path is in, or else `parrotHome`. */
export function parrotInUse({
  parrotHome,
  libraryPaths,
  workingDirectory,
}: ProjectOptions): string | undefined {
  const tail = join(sep, 'runtime', 'parrot', 'library');
  const inTree = libraryPaths
    .map((path) => resolve(workingDirectory, path))
    .find((path) => path.endsWith(tail));
  return inTree?.slice(0, -tail.length) ?? parrotHome;
}

export function runtimePrefix(options: ProjectOptions): string {
  return parrotInUse(options) ?? installedPath('server');
}

function runtimeFolders({ parrotHome }: ProjectOptions, kind: 'include' | 'library'): string[] {
  const homes = parrotHome === undefined ? [] : [join(parrotHome, 'runtime', 'parrot'), parrotHome];
  return [...homes, BUNDLED_FOLDER].flatMap((home) => [join(home, kind), home]);
}

/** Where Parrot would not look: the including file's folder and its parents up to the project root. */
export function nearbyFolders(includer: string, options: ProjectOptions): string[] {
  if (options.strict || !isAbsolute(includer)) return [];
  const root = rootOf(options);
  let folder = dirname(includer);
  const folders = [folder];
  while (isBelow(folder, root)) {
    folder = dirname(folder);
    folders.push(folder);
  }
  return folders;
}

function isBelow(folder: string, root: string): boolean {
  const path = relative(root, folder);
  return path !== '' && path.split(sep)[0] !== '..' && !isAbsolute(path);
}

/** The names to try for a name as written, in order: one without an extension may stand for a source file. */
function candidateNames(name: string, folders: readonly string[]): string[] {
  const places = isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name));
  if (extname(name) !== '') return places;
  return places.flatMap((place) => [place, `${place}.pir`, `${place}.pasm`]);
}

export interface IncludeSearch {
  readonly file: SourceFile | undefined;
  /** The folders that were in the search, absolute. */
  readonly folders: readonly string[];
  /** Each path that was tried, the found one last. Creating or deleting any of them changes the result. */
  readonly triedPaths: readonly string[];
  /** The file was found only in a folder where Parrot would not look. */
  readonly isNearby: boolean;
}

/** May throw `UnreadableFileError`. */
export function findInclude(
  name: string,
  includer: string,
  options: ProjectOptions,
  files: FileProvider,
): IncludeSearch {
  const { workingDirectory } = options;
  const parrotFolders = includeFolders(options);
  const searched = [...parrotFolders, ...nearbyFolders(includer, options)];
  const folders = [...new Set(searched.map((folder) => resolve(workingDirectory, folder)))];
  const triedPaths: string[] = [];
  for (const candidate of candidateNames(name, searched)) {
    triedPaths.push(resolve(workingDirectory, candidate));
    const file = readSource(candidate, files, workingDirectory);
    if (!file) continue;
    const isNearby = triedPaths.length > candidateNames(name, parrotFolders).length;
    return { file, folders, triedPaths, isNearby };
  }
  return { file: undefined, folders, triedPaths, isNearby: false };
}
