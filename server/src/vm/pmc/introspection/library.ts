import { perInterpreter, vm } from '../../current';
import { fromText, type Str, textOf } from '../../values/string';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** Parrot's dynamic libraries whose ops or PMC types this VM has built in. */
const BUILT_IN = /^((bit|debug|io|math|obscure|sys|trans)_ops|os|file|rational|dynlexpad|gziphandle|select)$/;

/** What `loadlib` gives. It is false for a library that could not be loaded, as any native one is here. */
class Library extends Pmc {
  constructor(
    private readonly name: Str = '',
    private readonly isLoaded = false,
  ) {
    super();
  }

  override getBool(): boolean {
    return this.isLoaded;
  }

  override getString(): Str {
    return this.name;
  }

  override clone(): Pmc {
    return new Library(this.name, this.isLoaded);
  }
}

export const dynamicLibraries = perInterpreter(() => vm.newPmc('Hash'));

const EXTENSION = /\.(so|dll|dylib|bundle)$/;

/** A library may be asked for by its file's name or path. */
export function libraryNameIn(path: string): string {
  return path.replace(EXTENSION, '').replace(/^.*[/\\]/, '');
}

export function loadDynamicLibrary(path: Str): Pmc {
  if (!BUILT_IN.test(libraryNameIn(textOf(path)))) return new Library();
  vm.types.installLibrary(textOf(path));
  const name = fromText(textOf(path).replace(EXTENSION, ''));
  if (!dynamicLibraries().existsKeyedStr(name))
    dynamicLibraries().setPmcKeyedStr(name, new Library(name, true));
  return dynamicLibraries().getPmcKeyedStr(name);
}

export const libraryType = definePmc(Library, { name: 'ParrotLibrary', provides: ['library'] });
