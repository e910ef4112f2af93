import { pathKey, readText } from '../../source/files';
import { installedPath } from '../../source/installation';
import { LineIndex } from '../../source/line-index';
import { type FileRange, isWithin } from '../place';
import { type FileEdit, groupByFile, separateEdits } from '../rewrite/text-edits';
import type { Workspace } from '../workspace';
import { type Action, ACTION_KINDS, type ActionKind, isRefusal, type Outcome } from './action';
import { fixAll } from './fix-all';
import { inlineMacro } from './inline-macro';
import { nameRegister } from './name-register';
import { quickFixes } from './quick-fixes';

const PROVIDERS: Record<ActionKind, (workspace: Workspace, selection: FileRange) => Action[]> = {
  quickfix: quickFixes,
  'refactor.inline': inlineMacro,
  'refactor.rewrite': nameRegister,
  'source.fixAll': fixAll,
};

/** The actions at a selection, the likeliest first. */
export function actionsAt(
  workspace: Workspace,
  selection: FileRange,
  kinds: readonly ActionKind[] = ACTION_KINDS,
): Action[] {
  return kinds
    .flatMap((kind) => PROVIDERS[kind](workspace, selection))
    .map((action) => ({ ...action, edits: () => readyToApply(workspace, selection.path, action.edits()) }));
}

function readyToApply(workspace: Workspace, ownPath: string, outcome: Outcome): Outcome {
  if (isRefusal(outcome)) return outcome;
  const groups = groupByFile(outcome);
  const bundled = pathKey(installedPath('server', 'runtime'));
  if (groups.some(({ path }) => isWithin(pathKey(path), bundled) && pathKey(path) !== pathKey(ownPath))) {
    return { reason: 'This would change a file that comes with pir-tools.' };
  }
  return groups.flatMap(({ path, edits }) => {
    const text = readText(workspace.files, path);
    const lines = new LineIndex(text);
    return separateEdits(text, edits).map(({ start, end, newText }): FileEdit => {
      return { path, range: { start: lines.positionAt(start), end: lines.positionAt(end) }, newText };
    });
  });
}
