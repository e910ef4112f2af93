import { join } from '../host/platform';
import type { UnitLoader } from '../../unit/loader';
import { perInterpreter, vm } from '../current';
import { stringsOf } from '../pmc/objects/containers';
import type { Pmc } from '../pmc/pmc';
import { fromText, textOf } from '../values/string';

/** In the order of `libpaths.pasm`. */
const KINDS = ['include', 'library', 'dynext', 'language', 'extension'] as const;

type Kind = (typeof KINDS)[number];

/** Parrot keeps `dynext` beside `library`. */
function nativeLibraryFolders(libraryPaths: readonly string[], runtimePrefix: string): Set<string> {
  const beside = libraryPaths.map((folder) => join(folder, '..', 'dynext'));
  return new Set(['dynext', ...libraryPaths, ...beside, join(runtimePrefix, 'runtime', 'parrot', 'dynext')]);
}

/** The folders that code is loaded from, kept as PMCs because a program may change them. */
class SearchPaths {
  readonly table = vm.newPmc('FixedPMCArray');

  constructor() {
    const { includePaths, libraryPaths, runtimePrefix } = vm.loader;
    const languages = [
      join(runtimePrefix, 'runtime', 'parrot', 'languages'),
      join(runtimePrefix, 'languages'),
    ];
    this.table.setIntegerNative(KINDS.length);
    KINDS.forEach((_, index) => this.table.setPmcKeyedInt(index, vm.newPmc('ResizableStringArray')));
    for (const folder of includePaths) this.add('include', folder);
    for (const folder of libraryPaths) this.add('library', folder);
    for (const folder of nativeLibraryFolders(libraryPaths, runtimePrefix)) this.add('dynext', folder);
    for (const folder of languages) this.add('language', folder);
  }

  add(kind: Kind, folder: string): void {
    // Programs append a file's name to these as they are.
    this.list(kind).pushString(fromText(/[/\\]$/.test(folder) ? folder : `${folder}/`));
  }

  folders(kind: Kind): string[] {
    return stringsOf(this.list(kind)).map(textOf);
  }

  /** The loader, told of the folders as they are now. */
  loader(): UnitLoader {
    vm.loader.includePaths.splice(0, Infinity, ...this.folders('include'));
    vm.loader.libraryPaths.splice(0, Infinity, ...this.folders('library'));
    return vm.loader;
  }

  private list(kind: Kind): Pmc {
    return this.table.getPmcKeyedInt(KINDS.indexOf(kind));
  }
}

export const searchPaths = perInterpreter(() => new SearchPaths());
