// Follows a program's `load_bytecode`s, and those of its libraries.
import { type Text, textAt } from './constants';
import { definingStepsIn } from './definitions';
import type { Libraries, LibrarySearch, Loaded } from './libraries';
import type { Module, Point } from './code-module';

export interface Load {
  readonly at: Point;
  /** Undefined if it is computed. */
  readonly name: Text | undefined;
  readonly library: Loaded;
}

export interface Loads {
  /** The libraries that could be read, each before what loads it, and then the program itself. */
  readonly modules: readonly Module[];
  readonly loads: readonly Load[];
}

/** Much cheaper than the program's whole model. */
export function followLoads(program: Module, search: LibrarySearch, libraries: Libraries): Loads {
  const modules: Module[] = [];
  const loads: Load[] = [];
  const seen = new Set<string>();
  function add(module: Module): void {
    seen.add(module.path);
    for (const { at, step } of definingStepsIn(module)) {
      if (step.kind !== 'op' || step.op.form.name !== 'load_bytecode') continue;
      const name = textAt(at, step.operands.at(-1));
      const library = name === undefined ? 'unreadable' : libraries.load(name.value, search);
      loads.push({ at, name, library });
      if (typeof library !== 'string' && !seen.has(library.path)) add(library);
    }
    modules.push(module);
  }
  add(program);
  return { modules, loads };
}
