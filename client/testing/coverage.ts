// Shows the coverage of a test run in VS Code's own view and gutter.
import {
  BranchCoverage,
  DeclarationCoverage,
  FileCoverage as EditorCoverage,
  type FileCoverageDetail,
  Position,
  StatementCoverage,
  type TestRun,
  Uri,
  workspace,
} from 'vscode';
import { type BranchCount, type FileCoverage, joinCoverage } from '../../server/src/coverage/file-coverage';
import { isInFolder, nameFrom, realPath } from '../../server/src/source/platform/paths';
import { withoutIcons } from '../labels';

const detailsByFile = new WeakMap<EditorCoverage, FileCoverageDetail[]>();

export function showCoverage(run: TestRun, results: readonly FileCoverage[]): void {
  for (const file of joinCoverage(results)) {
    const details = detailsOf(file);
    const shown = EditorCoverage.fromDetails(uriInWorkspace(file.path), details);
    detailsByFile.set(shown, details);
    run.addCoverage(shown);
  }
}

export async function loadDetailedCoverage(
  _run: TestRun,
  file: EditorCoverage,
): Promise<FileCoverageDetail[]> {
  return detailsByFile.get(file) ?? [];
}

function detailsOf({ lines, branches, functions }: FileCoverage): FileCoverageDetail[] {
  const branchesByLine = new Map<number, BranchCoverage[]>();
  for (const branch of branches) {
    branchesByLine.set(branch.line, [...(branchesByLine.get(branch.line) ?? []), ...outcomesOf(branch)]);
  }
  return [
    ...lines.map(({ line, count }) => new StatementCoverage(count, startOf(line), branchesByLine.get(line))),
    ...functions.map(
      ({ name, line, count }) => new DeclarationCoverage(withoutIcons(name), count, startOf(line)),
    ),
  ];
}

function outcomesOf({ jumps, fallThroughs }: BranchCount): BranchCoverage[] {
  return [
    new BranchCoverage(jumps, undefined, 'jump'),
    new BranchCoverage(fallThroughs, undefined, 'fall through'),
  ];
}

/** VS Code takes a position for its whole line. */
function startOf(line: number): Position {
  return new Position(line - 1, 0);
}

/** Coverage has real paths, and a folder may have been opened through a link. */
function uriInWorkspace(path: string): Uri {
  const folder = workspace.workspaceFolders?.find(({ uri }) => isInFolder(path, uri.fsPath));
  if (folder === undefined) return Uri.file(path);
  return Uri.joinPath(folder.uri, nameFrom(realPath(folder.uri.fsPath), path));
}
