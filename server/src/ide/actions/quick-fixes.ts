import { type Diagnostic, type Fix, PORTABILITY } from '../../source/diagnostic';
import { ignoreInsertion } from '../../source/ignore-comments';
import { LineIndex } from '../../source/line-index';
import type { ProjectOptions } from '../../source/options';
import type { Origin } from '../../source/origin';
import { Span } from '../../source/span';
import { markerOn } from '../../syntax/tail';
import { addTo } from '../grouping';
import { type FileRange, isFile, placeKey, placeOf } from '../place';
import type { FileEdit } from '../rewrite/text-edits';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { type Action, ifSafe, isRefusal, quickFix } from './action';
import { addInclude } from './add-include';
import { declareGenerated } from './declare-generated';
import { declareLocal } from './declare-local';
import { mendOuterInclude } from './outer-include';

/** A selection of a whole file may hold thousands. */
const MAX_DIAGNOSTICS = 20;

/** The fixes for the diagnostics on the selected lines, those at the selection itself first. */
export function quickFixes(workspace: Workspace, selection: FileRange): Action[] {
  const root = workspace.rootOf(selection.path);
  const { line, character } = selection.range.start;
  const isAtCursor = ({ origin: { range } }: Diagnostic): number =>
    Number(
      range.start.line === line && range.start.character <= character && character <= range.end.character,
    );
  const diagnostics = [...root.analysis.diagnostics, ...workspace.models.quickWarningsOf(root)]
    .filter(({ origin }) => sharesLine(origin, selection))
    .sort((left, right) => isAtCursor(right) - isAtCursor(left))
    .slice(0, MAX_DIAGNOSTICS);

  // A fault in a macro is reported for each call, mostly with the same fixes.
  const groups = new Map<string, Action[]>();
  for (const diagnostic of diagnostics) {
    for (const action of fixesFor(workspace, root, diagnostic)) {
      const key = `${placeKey(placeOf(diagnostic.origin))} ${action.title}`;
      addTo(groups, key, { ...action, diagnostic });
    }
  }
  return Array.from(groups.values(), merge);
}

function merge(actions: readonly Action[]): Action {
  const edits: Action['edits'] = () => {
    const all: FileEdit[] = [];
    for (const action of actions) {
      const outcome = action.edits();
      if (isRefusal(outcome)) return outcome;
      all.push(...outcome);
    }
    return all;
  };
  return { ...actions[0], edits };
}

function sharesLine(origin: Origin, { path, range }: FileRange): boolean {
  const { start, end } = origin.range;
  return start.line <= range.end.line && range.start.line <= end.line && isFile(origin.file, path);
}

function fixesFor(workspace: Workspace, root: RootFile, diagnostic: Diagnostic): Action[] {
  const repairs = [
    ...addInclude(workspace, root, diagnostic),
    ...declareGenerated(workspace, root, diagnostic),
    ...mendOuterInclude(workspace, root, diagnostic),
    ...(diagnostic.meant === undefined
      ? ownFix(workspace, diagnostic)
      : respell(diagnostic, diagnostic.meant)),
    ...declareLocal(root, diagnostic),
  ];
  return [
    ...repairs.map((action, index) => ({ ...action, isPreferred: index === 0 })),
    ...turnOff(diagnostic, root.options),
  ];
}

function ownFix(workspace: Workspace, { code, fix }: Diagnostic): Action[] {
  if (fix === undefined) return [];
  const edits = editsOf(fix);
  const action = quickFix(fix.title, edits);
  return [code === PORTABILITY ? { ...action, edits: () => ifSafe(workspace, edits) } : action];
}

function editsOf(fix: Fix): FileEdit[] {
  return fix.edits.map(({ origin, newText }) => ({ ...placeOf(origin), newText }));
}

function respell({ origin }: Diagnostic, meant: string): Action[] {
  if (!(origin instanceof Span)) return [];
  const quote = /^['"]/.exec(origin.text)?.[0] ?? '';
  if (quote !== '' && /['"\\\n]/.test(meant)) return [];
  // The expander's name for a macro's own label is written as the bare label.
  const prefix = `local__${origin.expansion?.name}__`;
  const isPrivate = origin.expansion?.kind === 'macro' && meant.startsWith(prefix);
  const word = isPrivate ? meant.slice(prefix.length).replace(/__\d+$/, '') : meant;
  const newText = quote + word + quote;
  return newText === origin.text ? [] : [quickFix(`Change to ${newText}`, [{ ...placeOf(origin), newText }])];
}

function turnOff({ code, severity, origin }: Diagnostic, { strict, rules }: ProjectOptions): Action[] {
  const isRaisedWarning = rules.get(code) === 'error' && !(strict && code === PORTABILITY);
  if (severity === 'error' && !isRaisedWarning) return [];
  const { line } = origin.range.start;
  const text = new LineIndex(origin.file.text).lineText(line);
  // Neither a line of POD nor one that ends the file can hold a comment.
  if (text.startsWith('=') || markerOn(text, 0)) return [];
  const { character, newText } = ignoreInsertion(text, code);
  const range = { start: { line, character }, end: { line, character } };
  return [quickFix(`Turn off ${code} on this line`, [{ path: origin.file.path, range, newText }])];
}
