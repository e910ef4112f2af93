// Finds and loads C libraries.
import { searchPaths } from '../code/search-paths';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { HostError } from '../host/host';
import { join } from '../host/platform';
import { warn, Warning } from '../warnings';
import { startNativeUse } from './memory';

export const LIBRARY_EXTENSION = /\.(so|dll|dylib|bundle)$/;

const EXTENSIONS: Readonly<Record<string, readonly string[] | undefined>> = {
  win32: ['.dll'],
  darwin: ['.dylib', '.bundle', '.so'],
};

/** A library may be asked for by its file's name or path. */
export function libraryNameIn(path: string): string {
  return path.replace(LIBRARY_EXTENSION, '').replace(/^.*[/\\]/, '');
}

export function requireNativeCalls(): void {
  if (startNativeUse()) return;
  throw new ParrotError(
    ExceptionType.Unimplemented,
    "Native calls need the package koffi: run 'npm install --omit=dev --ignore-scripts' in the folder of pir-tools, or in VS Code install the VSIX that is made for this platform",
  );
}

function isFile(path: string): boolean {
  try {
    return vm.host.status(path).kind === 'file';
  } catch (error) {
    if (error instanceof HostError) return false;
    throw error;
  }
}

function fileNamesFor(name: string): string[] {
  if (LIBRARY_EXTENSION.test(name)) return [name];
  const { platform } = vm.host.systemInfo();
  const names = [...(EXTENSIONS[platform] ?? ['.so']).map((extension) => name + extension), name];
  return platform === 'win32' && name.startsWith('lib') ? [...names, name.slice('lib'.length)] : names;
}

function findFile(fileNames: readonly string[]): string | undefined {
  const folders = searchPaths().folders('dynext');
  const pathsFor = (name: string): string[] => [...folders.map((folder) => join(folder, name)), name];
  const found = fileNames.flatMap(pathsFor).find(isFile);
  // The system would search its own folders for a bare name, and not the current one.
  return found === undefined || /[/\\]/.test(found) ? found : `./${found}`;
}

/** Gives the host's number for the library, or undefined if it can't be loaded. */
export function loadNativeLibrary(name: string, isGlobal: boolean): number | undefined {
  const fileNames = fileNamesFor(name);
  const found = findFile(fileNames);
  // Programs probe for Parrot's extensions, and must go on without koffi as they do without those.
  if (found === undefined && !name.startsWith('lib') && !startNativeUse()) return undefined;
  requireNativeCalls();
  let failure: string | undefined;
  for (const path of found === undefined ? fileNames : [found]) {
    const outcome = vm.host.loadNativeLibrary(path, isGlobal);
    if ('failure' in outcome) failure ??= outcome.failure;
    else if (isParrotExtension(outcome.library, name)) failure ??= 'ops and PMC types in C are not supported';
    else return outcome.library;
  }
  warn(Warning.Dynext, `Couldn't load '${name}': ${failure}`);
  return undefined;
}

function isParrotExtension(library: number, name: string): boolean {
  return vm.host.findSymbol(library, `Parrot_lib_${libraryNameIn(name)}_load`) !== 0;
}
