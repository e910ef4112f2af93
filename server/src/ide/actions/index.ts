import { readText } from '../../source/files';
import { LineIndex } from '../../source/line-index';
import type { FileRange } from '../place';
import { whyNotEditable } from '../rewrite/editable';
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
  if (whyNotEditable(workspace.files, selection.path) !== undefined) return [];
  return kinds
    .flatMap((kind) => PROVIDERS[kind](workspace, selection))
    .map((action) => ({ ...action, edits: () => readyToApply(workspace, action.edits()) }));
}

function readyToApply(workspace: Workspace, outcome: Outcome): Outcome {
  if (isRefusal(outcome)) return outcome;
  const groups = groupByFile(outcome);
  for (const { path } of groups) {
    const reason = whyNotEditable(workspace.files, path);
    if (reason !== undefined) return { reason };
  }
  return groups.flatMap(({ path, edits }) => {
    const text = readText(workspace.files, path);
    const lines = new LineIndex(text);
    return separateEdits(text, edits).map(({ start, end, newText }): FileEdit => {
      return { path, range: { start: lines.positionAt(start), end: lines.positionAt(end) }, newText };
    });
  });
}
