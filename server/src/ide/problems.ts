import { type Diagnostic, expansionChain, type Severity } from '../source/diagnostic';
import { withoutRepeats } from './grouping';
import { type FileRange, placeKey, placeOf } from './place';
import { mayNeedIncluder } from './placement/outline';
import type { RootFile } from './root-file';
import type { Workspace } from './workspace';

/** A faulty macro may have thousands of calls. */
const MAX_RELATED = 20;

export interface Note extends FileRange {
  readonly message: string;
}

export interface Problem extends Note {
  readonly severity: Severity;
  readonly code: string;
  /** The text is unused or unreachable. */
  readonly isUnnecessary?: boolean;
  /** The macro calls and includes that lead here, and other places that bear on it. */
  readonly related: readonly Note[];
}

/** The problems of every program that has an open file, each in the file where it is. */
export function problemsOfOpenFiles(workspace: Workspace): Problem[] {
  const { models } = workspace;
  return mergeProblems(
    workspace.openRoots().flatMap((root) => problemsOf(root, workspace, () => models.quickWarningsOf(root))),
  );
}

/** As `problemsOfOpenFiles`, but it waits for the whole check of a large program. */
export function problemsOfPrograms(workspace: Workspace, roots: readonly RootFile[]): Problem[] {
  const { models } = workspace;
  return mergeProblems(
    [...new Set(roots)].flatMap((root) => problemsOf(root, workspace, () => models.warningsOf(root))),
  );
}

/** A fault that is reached in several ways, as in a macro that is called twice, is one problem that lists them all. */
export function mergeProblems(found: readonly Problem[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const problem of found) {
    const key = noteKey(problem);
    const earlier = problems.get(key)?.related ?? [];
    if (earlier.length === 0 && problem.related.length <= 1) {
      problems.set(key, problem);
      continue;
    }
    const related = withoutRepeats([...earlier, ...problem.related], noteKey).slice(0, MAX_RELATED);
    problems.set(key, { ...problem, related });
  }
  return [...problems.values()];
}

function problemsOf(
  root: RootFile,
  workspace: Workspace,
  warningsOfModel: () => readonly Diagnostic[],
): Problem[] {
  const lacksIncluder = workspace.awaitsIncluder(root) || workspace.placements.isReplaced(root.path);
  const isOfInterest = ({ severity, origin: { file } }: Diagnostic): boolean =>
    severity === 'error' || workspace.isOpen(file.path) || !workspace.isIgnored(file.path);
  // Until its includer is found, a fragment seems to lack every name that it uses.
  const ofModel = lacksIncluder ? [] : warningsOfModel();
  const found = [...root.analysis.diagnostics, ...ofModel, ...root.projectFileWarnings]
    .filter((diagnostic) => isOfInterest(diagnostic) && !(lacksIncluder && mayNeedIncluder(diagnostic)))
    .map(toProblem);
  const obstacles = root.obstacles.map((obstacle): Problem => ({
    ...obstacle,
    severity: 'error',
    related: [],
  }));
  return [...obstacles, ...found];
}

function toProblem({ origin, severity, code, message, isUnnecessary, related = [] }: Diagnostic): Problem {
  const places = [...expansionChain(origin), ...related];
  const notes = places.map((place) => ({ ...placeOf(place.origin), message: place.message }));
  const { path, range } = placeOf(origin);
  return { path, range, severity, code, message, isUnnecessary, related: notes };
}

function noteKey(note: Note): string {
  return `${placeKey(note)} ${note.message}`;
}
