// The problems of the programs that have no open file. Only the problems are kept, not the programs.
import { pathKey } from '../source/platform/paths';
import type { LibrariesLoaded } from './model/libraries';
import { type Problem, problemsOfPrograms } from './problems';
import type { IndexedProgram } from './program-index';
import type { Workspace } from './workspace';

interface Checked {
  readonly problems: readonly Problem[];
  readonly libraries: LibrariesLoaded;
}

export class ClosedProblems {
  /** The index replaces a program's entry when any of its files changes. */
  private readonly checked = new WeakMap<IndexedProgram, Checked>();

  /** The programs of the index that no open file belongs to. */
  programsIn(workspace: Workspace): string[] {
    const open = new Set(workspace.openRoots().map(({ path }) => pathKey(path)));
    return [...workspace.programs.summaries()].flatMap(([key, { path }]) => (open.has(key) ? [] : path));
  }

  of(workspace: Workspace, path: string): readonly Problem[] {
    const indexed = workspace.programs.programAt(path);
    const known = indexed && this.checked.get(indexed);
    if (known && workspace.models.libraries.areUnchanged(known.libraries)) return known.problems;
    const root = workspace.createRoot(path);
    const problems = problemsOfPrograms(workspace, [root]);
    if (indexed)
      this.checked.set(indexed, { problems, libraries: workspace.models.of(root).librariesLoaded });
    return problems;
  }
}
