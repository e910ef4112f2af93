import { pathKey } from '../source/platform/paths';
import { withoutRepeats } from './grouping';
import type { IncludeIndex } from './include-index';
import type { Placements } from './placement/placements';
import type { ProgramIndex } from './program-index';
import type { RootFile } from './root-file';

/** Finds the programs that include a file, and picks the one through which it is analysed. */
export class Includers {
  /** For each fragment, the program that it is analysed through. The choice holds while that program includes it. */
  private readonly chosenIncluders = new Map<string, string>();

  constructor(
    private readonly index: IncludeIndex,
    private readonly programs: ProgramIndex,
    private readonly placements: Placements,
    private readonly rootAt: (path: string) => RootFile,
  ) {}

  /** The chosen includer, or else the outermost one, or else the file itself. */
  rootOf(path: string): RootFile {
    const key = pathKey(path);
    const chosen = this.chosenIncluders.get(key);
    if (chosen !== undefined && (pathKey(chosen) === key || this.rootAt(chosen).includes(path))) {
      return this.rootAt(chosen);
    }
    const root = this.rootAt(this.outermostIncluder(path, new Set()) ?? path);
    if (!root.includes(path)) return this.rootAt(path);
    // An includer that turns up later must not take over.
    if (chosen === undefined && pathKey(root.path) !== key) this.chosenIncluders.set(key, root.path);
    return root;
  }

  /** The outermost includers, in order of path. */
  programsIncluding(path: string): string[] {
    const includers: string[] = [];
    const reached = new Set([path]);
    for (const file of reached) {
      const above = this.possibleIncluders(file).filter((other) => this.isIncludedBy(file, other));
      for (const includer of above) reached.add(includer);
      if (above.length === 0 && file !== path) includers.push(file);
    }
    return includers.sort();
  }

  /** Returns false, and changes nothing, if the file can't be analysed through `includer`. */
  choose(path: string, includer: string): boolean {
    const isIncluder = (other: string): boolean => pathKey(other) === pathKey(includer);
    const isValid =
      [path, ...this.placements.hostsFor(path)].some(isIncluder) || this.rootAt(includer).includes(path);
    if (!isValid) return false;
    this.chosenIncluders.set(pathKey(path), includer);
    this.placements.choose(path, includer);
    return true;
  }

  forgetChoices(): void {
    this.chosenIncluders.clear();
  }

  /** Combines the text search, which finds only direct includes, with what indexing and guessing have found. */
  private possibleIncluders(path: string): string[] {
    const all = [...this.index.possibleIncluders(path), ...this.placements.readersOf(path)];
    return withoutRepeats(all, pathKey)
      .filter((other) => pathKey(other) !== pathKey(path))
      .sort();
  }

  /** Undefined when every chain of includers leads into a cycle. */
  private outermostIncluder(path: string, visited: Set<string>): string | undefined {
    visited.add(pathKey(path));
    let isIncluded = false;
    for (const includer of this.possibleIncluders(path)) {
      if (!this.isIncludedBy(path, includer)) continue;
      isIncluded = true;
      const outermost = visited.has(pathKey(includer))
        ? undefined
        : this.outermostIncluder(includer, visited);
      if (outermost !== undefined) return outermost;
    }
    return isIncluded ? undefined : path;
  }

  /** The index spares preprocessing each of the many programs that may include a common file. */
  private isIncludedBy(path: string, includer: string): boolean {
    const indexed = this.programs.programAt(includer);
    return indexed ? indexed.includes.has(pathKey(path)) : this.rootAt(includer).includes(path);
  }
}
