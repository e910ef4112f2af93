// Suggestions for `load_bytecode` and `load_language`, from the folders that they search.
import { closestName } from '../../spelling/closest-name';
import { searchPaths } from '../code/search-paths';
import { vm } from '../current';
import { HostError } from '../host/host';
import { dirname, join } from '../host/platform';
import { closestPath } from './paths';

const EXTENSION = /\.(pbc|pir|pasm)$/i;

/** It keeps the extension that was written, since source and bytecode stand in for each other. */
export function closestLibrary(name: string): string | undefined {
  const extension = EXTENSION.exec(name)?.[0] ?? '';
  const fileAt = (path: readonly string[]): string => path.join('/') + extension;
  const loader = searchPaths().loader();
  const namesUnder = (prefix: readonly string[]): string[] => {
    const relative = prefix.join('/');
    const folders = [relative, ...libraryFolders().map((folder) => join(folder, relative))];
    return folders.flatMap(entriesOf).map((entry) => entry.replace(EXTENSION, ''));
  };
  const wanted = name.replace(EXTENSION, '').split(/[/\\]/);
  const meant = closestPath(wanted, namesUnder, (path) => loader.findLibrary(fileAt(path)) !== undefined);
  return meant && fileAt(meant);
}

export function closestLanguage(name: string): string | undefined {
  const folders = [...searchPaths().folders('language'), ...libraryFolders()];
  const loader = searchPaths().loader();
  const isLanguage = (entry: string): boolean =>
    loader.findLibrary(`${entry}/${entry}.pbc`, folders) !== undefined;
  return closestName(name, folders.flatMap(entriesOf).filter(isLanguage));
}

/** The loader also looks beside the program. */
function libraryFolders(): string[] {
  return [...searchPaths().folders('library'), dirname(vm.frame.routine.compiled.origin.file.path)];
}

function entriesOf(folder: string): string[] {
  try {
    return vm.host.listDirectory(folder).sort();
  } catch (error) {
    if (error instanceof HostError) return [];
    throw error;
  }
}
