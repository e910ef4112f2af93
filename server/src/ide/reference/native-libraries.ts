// The libraries that `loadlib` finds in a built Parrot 8.
import { opLibraries } from '../../opcodes/catalogue';
import { PMC_TYPES } from './pmc-types';

const TYPES_BY_LIBRARY: ReadonlyMap<string, readonly string[]> = new Map([
  ...[...opLibraries(), 'os', 'libnci_test'].map((library): [string, string[]] => [library, []]),
  ...[...PMC_TYPES].flatMap(([name, { library }]): [string, string[]][] =>
    library === undefined ? [] : [[library, [name]]],
  ),
  // These stay out of `PMC_TYPES`, since so many programs give their own classes these names.
  ['foo_group', ['Foo', 'Foo2']],
]);

const FOLDER_OR_EXTENSION = /^.*[/\\]|\.(so|dll|dylib|bundle)$/g;

/** The types that one of Parrot's own libraries brings, or undefined for another library. `name` may be a path. */
export function typesOfLibrary(name: string): readonly string[] | undefined {
  return TYPES_BY_LIBRARY.get(name.replace(FOLDER_OR_EXTENSION, ''));
}
