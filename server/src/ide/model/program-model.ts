// The entry point of model/: what a program's names stand for and what its registers hold. The checks, hover,
// completion and navigation all go by it.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { Text } from './constants';
import { readDefinitions } from './definitions';
import { Inference } from './inference';
import { Knowledge } from './knowledge';
import type { Libraries, LibrarySearch } from './libraries';
import { type LibrariesLoaded } from './libraries';
import { followLoads, type Load } from './loads';
import { type Module, moduleOf, type Point } from './code-module';

/** A `load_bytecode` of the program itself that finds no file. */
export interface MissingLibrary {
  readonly at: Point;
  readonly name: Text;
}

/** Only a program's own start sees all that will be loaded with it. */
function mayBeLoadedByAnother({ subs }: Analysis): boolean {
  const has = (flag: 'main' | 'load'): boolean => subs.some(({ body }) => body.header.flags.has(flag));
  if (has('main'))
    return subs.some(
      ({ body: { header } }) =>
        header.flags.has('load') && !header.flags.has('init') && !header.flags.has('main'),
    );
  return has('load') || !/^_*main$/i.test(subs.at(0)?.body.header.name.value ?? '');
}

export class ProgramModel {
  readonly own: Module;
  /** The libraries that could be read, each before what loads it, and then the program itself. */
  readonly modules: readonly Module[];
  readonly missingLibraries: readonly MissingLibrary[];
  readonly knowledge = new Knowledge();
  readonly inference = new Inference(this.knowledge);
  private readonly loads: readonly Load[];

  constructor(
    readonly analysis: Analysis,
    readonly search: LibrarySearch,
    readonly libraries: Libraries,
  ) {
    this.own = moduleOf(analysis);
    const { modules, loads } = followLoads(this.own, search, libraries);
    this.modules = modules;
    this.loads = loads;
    this.missingLibraries = loads.flatMap(({ at, name, library }) =>
      library === 'missing' && name !== undefined && at.sub.module === this.own ? { at, name } : [],
    );
    const lacksLibrary = loads.some(({ library }) => typeof library === 'string');
    if (lacksLibrary || mayBeLoadedByAnother(analysis)) this.knowledge.openEverything();
    readDefinitions(modules, this.knowledge);
  }

  pointIn(sub: AnalysedSub, index: number): Point {
    return { sub: this.own.subs[sub.index], index };
  }

  get librariesLoaded(): LibrariesLoaded {
    const named = this.loads.flatMap(({ name, library }) => (name ? { name: name.value, library } : []));
    return { search: this.search, named };
  }

  hasSameLibraries(): boolean {
    return this.libraries.areUnchanged(this.librariesLoaded);
  }
}
