import { perInterpreter, vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { fromText, type Str, textOf } from '../values/string';
import { LoadedUnit } from './loaded-unit';

/** The path of each library that has been loaded, by its name without an extension. */
export const loadedLibraries = perInterpreter(() => vm.newPmc('Hash'));

function libraryError(message: string): ParrotError {
  return new ParrotError(ExceptionType.LibraryError, message);
}

function loadOnce(name: string, describeMissing: string): void {
  const key = fromText(name.replace(/\.[^./\\]*$/, ''));
  if (loadedLibraries().existsKeyedStr(key)) return;
  const path = vm.loader.findLibrary(name);
  if (path === undefined) throw libraryError(describeMissing);
  loadedLibraries().setStringKeyedStr(key, fromText(path));
  const unit = new LoadedUnit(vm.loader.loadFile(path));
  unit.install();
  unit.runSubsTagged('load');
}

export function loadLibrary(name: Str): void {
  if (name === null) throw libraryError('"load_bytecode" no file name');
  loadOnce(textOf(name), `"load_bytecode" couldn't find file '${textOf(name)}'`);
}

export function loadLanguage(name: Str): void {
  if (name === null) throw libraryError('"load_language" no language name');
  const language = textOf(name);
  const missing = `"load_language" couldn't find a compiler module for the language '${language}'`;
  loadOnce(`${language}/${language}.pbc`, missing);
}
