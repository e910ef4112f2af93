// The entry point of model/: what a program's names stand for and what its registers hold. The checks, hover,
// completion and navigation all go by it.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { OpStep } from '../../analysis/steps';
import { type Text, textAt } from './constants';
import { definingStepsIn, readDefinitions } from './definitions';
import { Inference } from './inference';
import { Knowledge } from './knowledge';
import type { Libraries, LibrarySearch, Loaded } from './libraries';
import { type Module, moduleOf, type Point } from './module';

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
  readonly modules: Module[] = [];
  readonly missingLibraries: MissingLibrary[] = [];
  readonly knowledge = new Knowledge();
  readonly inference = new Inference(this.knowledge);
  private readonly loadedPaths = new Set<string>();
  private readonly loads = new Map<string, Loaded>();

  constructor(
    readonly analysis: Analysis,
    readonly search: LibrarySearch,
    readonly libraries: Libraries,
  ) {
    this.own = moduleOf(analysis);
    this.add(this.own);
    if (mayBeLoadedByAnother(analysis)) this.knowledge.openEverything();
    readDefinitions(this.modules, this.knowledge);
  }

  pointIn(sub: AnalysedSub, index: number): Point {
    return { sub: this.own.subs[sub.index], index };
  }

  hasSameLibraries(): boolean {
    return [...this.loads].every(([name, loaded]) => this.libraries.load(name, this.search) === loaded);
  }

  private add(module: Module): void {
    if (this.loadedPaths.has(module.path)) return;
    this.loadedPaths.add(module.path);
    for (const { at, step } of definingStepsIn(module)) {
      if (step.kind === 'op' && step.op.form.name === 'load_bytecode') this.load(at, step);
    }
    this.modules.push(module);
  }

  private load(at: Point, { operands }: OpStep): void {
    const name = textAt(at, operands.at(-1));
    const library = name === undefined ? 'unreadable' : this.libraries.load(name.value, this.search);
    if (name !== undefined) this.loads.set(name.value, library);
    if (typeof library !== 'string') return this.add(library);
    this.knowledge.openEverything();
    if (library === 'missing' && name !== undefined && at.sub.module === this.own)
      this.missingLibraries.push({ at, name });
  }
}
