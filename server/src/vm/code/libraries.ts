import { dirname, join } from '../host/platform';
import { perInterpreter, vm } from '../current';
import { ExceptionType, ParrotError, type Suggest } from '../errors';
import { fileExists, statusOf } from '../io/file-status';
import { closestLanguage, closestLibrary } from '../suggestions/libraries';
import { fromText, type Str, textOf } from '../values/string';
import { LoadedUnit } from './loaded-unit';
import { searchPaths } from './search-paths';

/** The path of each library that has been loaded, by its name without an extension. */
export const loadedLibraries = perInterpreter(() => vm.newPmc('Hash'));

const unitsByPath = perInterpreter(() => new Map<string, LoadedUnit>());

function libraryError(message: string, suggest?: Suggest, advice?: string): ParrotError {
  return new ParrotError(ExceptionType.LibraryError, message, suggest, advice);
}

function findLibrary(name: string): string {
  const path = searchPaths().loader().findLibrary(name);
  if (path !== undefined) return path;
  if (fileExists('status', fromText(name)) && statusOf('status', fromText(name)).kind === 'directory') {
    throw new ParrotError(ExceptionType.ExternalError, `imcc_compile_file: '${name}' is a directory`);
  }
  const advice = vm.loader.adviceOnLibrary(name);
  throw libraryError(`"load_bytecode" couldn't find file '${name}'`, () => closestLibrary(name), advice);
}

function install(path: string): LoadedUnit {
  const unit = new LoadedUnit(searchPaths().loader().loadFile(path));
  unit.install();
  return unit;
}

function loadOnce(name: string, find: (name: string) => string): void {
  const key = fromText(name.replace(/\.[^./\\]*$/, ''));
  if (loadedLibraries().existsKeyedStr(key)) return;
  const path = find(name);
  loadedLibraries().setStringKeyedStr(key, fromText(path));
  install(path).runSubsTagged('load');
}

export function loadLibrary(name: Str): void {
  if (name === null) throw libraryError('"load_bytecode" no file name');
  loadOnce(textOf(name), findLibrary);
}

/** Leaves the `:load` subs for the program to run. */
export function loadUninitialized(name: Str): LoadedUnit {
  const path = findLibrary(textOf(name));
  const unit = unitsByPath().get(path) ?? install(path);
  unitsByPath().set(path, unit);
  return unit;
}

export function loadLanguage(name: Str): void {
  if (name === null) throw libraryError('"load_language" no language name');
  const language = textOf(name);
  loadOnce(`${language}/${language}.pbc`, (file) => {
    const loader = searchPaths().loader();
    const path = loader.findLibrary(file, searchPaths().folders('language')) ?? loader.findLibrary(file);
    if (path === undefined) {
      throw libraryError(
        `"load_language" couldn't find a compiler module for the language '${language}'`,
        () => closestLanguage(language),
      );
    }
    for (const kind of ['include', 'library'] as const) searchPaths().add(kind, join(dirname(path), kind));
    return path;
  });
}
