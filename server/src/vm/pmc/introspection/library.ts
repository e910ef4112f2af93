import { perInterpreter, vm } from '../../current';
import { LIBRARY_EXTENSION, libraryNameIn, loadNativeLibrary } from '../../native/libraries';
import { fromText, type Str, textOf } from '../../values/string';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** Parrot's dynamic libraries whose ops or PMC types this VM has built in. */
const BUILT_IN = /^((bit|debug|io|math|obscure|sys|trans)_ops|os|file|rational|dynlexpad|gziphandle|select)$/;

/** Of `dlopenflags.pasm`. */
const GLOBAL_FLAG = 1;

/** What `loadlib` gives: a library that is built in, a C library, or the process itself. */
export class Library extends Pmc {
  constructor(
    private readonly name: Str = '',
    private isLoaded = false,
    /** The host's number for a C library. */
    readonly nativeLibrary?: number,
  ) {
    super();
  }

  override getBool(): boolean {
    return this.isLoaded;
  }

  override getString(): Str {
    return this.name;
  }

  /** The system's handles stay with the host, so this only decides whether the library counts as loaded. */
  override setPointer(handle: number): void {
    this.isLoaded = handle !== 0;
  }

  override clone(): Pmc {
    return new Library(this.name, this.isLoaded, this.nativeLibrary);
  }
}

export const dynamicLibraries = perInterpreter(() => vm.newPmc('Hash'));

/** Gives an Undef if the library can't be loaded. The null string stands for the process itself. */
export function loadDynamicLibrary(path: Str, flags: Pmc = PMCNULL): Pmc {
  const text = textOf(path);
  const name = fromText(text.replace(LIBRARY_EXTENSION, ''));
  if (dynamicLibraries().existsKeyedStr(name)) return dynamicLibraries().getPmcKeyedStr(name);
  let nativeLibrary: number | undefined;
  if (BUILT_IN.test(libraryNameIn(text))) {
    vm.types.installLibrary(text);
  } else if (path !== null) {
    const isGlobal = flags !== PMCNULL && (Number(flags.getInteger()) & GLOBAL_FLAG) !== 0;
    nativeLibrary = text === '' ? undefined : loadNativeLibrary(text, isGlobal);
    if (nativeLibrary === undefined) return vm.newPmc('Undef');
  }
  const library = new Library(name, true, nativeLibrary);
  dynamicLibraries().setPmcKeyedStr(name, library);
  return library;
}

export const libraryType = definePmc(Library, { name: 'ParrotLibrary', provides: ['library'] });
