import { textAt } from '../model/constants';
import { definingStepsIn } from '../model/definitions';
import { type Module, moduleOf } from '../model/module';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';

/**
 * The libraries that a program loads, directly or not. Their subs are offered at nearly every key, when there is no time
 * to build the program's whole model.
 */
export function loadedLibraries({ models }: Workspace, root: RootFile): Module[] {
  const own = moduleOf(root.analysis);
  const modules = new Map([[own.path, own]]);
  for (const module of modules.values()) {
    for (const name of namesLoadedBy(module)) {
      const library = models.libraries.load(name, root);
      if (typeof library !== 'string' && !modules.has(library.path)) modules.set(library.path, library);
    }
  }
  return [...modules.values()].slice(1);
}

function namesLoadedBy(module: Module): Set<string> {
  const names = definingStepsIn(module).flatMap(({ at, step }) => {
    const isLoad = step.kind === 'op' && step.op.form.name === 'load_bytecode';
    return isLoad ? (textAt(at, step.operands.at(-1))?.value ?? []) : [];
  });
  return new Set(names);
}
