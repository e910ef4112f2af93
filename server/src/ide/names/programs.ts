// The programs that a name may be shared with, and which of them run together.
import { pathKey, posix } from '../../source/platform/paths';
import { type FileSummary, summarize } from '../file-summary';
import { addTo } from '../grouping';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { findLibrarySource, libraryStem } from './libraries';

/** Lasts for one request. */
export class Programs {
  readonly own: FileSummary;
  /** The workspace's, and the libraries that the own program loads from elsewhere. */
  readonly all: readonly FileSummary[];
  private readonly companions = new Map<FileSummary, Set<FileSummary>>();
  private graph: LoadGraph | undefined;

  constructor(workspace: Workspace, root: RootFile) {
    this.own = summarize(root);
    const byPath = new Map(Array.from(workspace.summaries(), (summary) => [pathKey(summary.path), summary]));
    byPath.set(pathKey(root.path), this.own);
    const names = new Set(this.own.libraries);
    for (const name of names) {
      const path = findLibrarySource(workspace.files, root, name);
      if (path === undefined) continue;
      const library = byPath.get(pathKey(path)) ?? summarize(workspace.rootOf(path));
      byPath.set(pathKey(library.path), library);
      for (const next of library.libraries) names.add(next);
    }
    this.all = [...byPath.values()];
  }

  librariesOf(program: FileSummary): readonly FileSummary[] {
    return (this.graph ??= loadGraph(this.all)).loads.get(program) ?? [];
  }

  /** The program, those that load it, and all that any of these load. */
  runningWith(program: FileSummary): ReadonlySet<FileSummary> {
    const { loads, loadedBy } = (this.graph ??= loadGraph(this.all));
    const found = this.companions.get(program) ?? reachable(reachable([program], loadedBy), loads);
    this.companions.set(program, found);
    return found;
  }
}

type Edges = Map<FileSummary, FileSummary[]>;

interface LoadGraph {
  readonly loads: Edges;
  readonly loadedBy: Edges;
}

/** Library paths can change at run time, so a library name matches every file whose path ends in it. */
function loadGraph(programs: readonly FileSummary[]): LoadGraph {
  const byBaseName = new Map<string, { stem: string; library: FileSummary }[]>();
  for (const library of programs) {
    // A library that some file includes is summarized only as a part of that file.
    for (const stem of [library.path, ...library.includedPaths].map(libraryStem)) {
      addTo(byBaseName, posix.basename(stem), { stem, library });
    }
  }
  const graph: LoadGraph = { loads: new Map(), loadedBy: new Map() };
  for (const program of programs) {
    for (const name of program.libraries) {
      const tail = `/${libraryStem(name).replace(/^(\.{0,2}\/)+/, '')}`;
      for (const { stem, library } of byBaseName.get(posix.basename(tail)) ?? []) {
        if (!`/${stem}`.endsWith(tail)) continue;
        addTo(graph.loads, program, library);
        addTo(graph.loadedBy, library, program);
      }
    }
  }
  return graph;
}

function reachable(starts: Iterable<FileSummary>, edges: Edges): Set<FileSummary> {
  const found = new Set(starts);
  for (const program of found) {
    for (const next of edges.get(program) ?? []) found.add(next);
  }
  return found;
}
