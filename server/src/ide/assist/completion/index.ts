import type { Position, Range } from '../../../source/origin';
import { comparePositions, type FilePosition } from '../../place';
import type { Workspace } from '../../workspace';
import { linesOf } from '../file-text';
import { type CursorLine, lineAt } from '../line-at';
import { flagOwnerAfter, isTarget } from '../line-shape';
import { Site } from '../site';
import { quoted } from '../spelling';
import type { Completion } from './item';
import { directives, flags } from './language';
import { macroNames, standardConstants } from './macros';
import { methods } from './classes';
import { completePlainWord } from './plain-words';
import { completeString } from './strings';

export interface Completions {
  /** The text that an item replaces: the word up to the cursor, or everything between a pair of quotes. */
  readonly range: Range;
  readonly items: readonly Completion[];
}

/** Every completion that is valid at the cursor. The editor filters them by what is typed. */
export function completionsAt(workspace: Workspace, cursor: FilePosition): Completions | undefined {
  const site = new Site(workspace, cursor);
  const line = lineAt(site.analysis, cursor);
  if (line === undefined) return undefined;
  const { kind, range } = line.word;
  const byLabel = new Map<string, Completion>();
  for (const item of itemsFor(line, site)) {
    const key = `${item.kind} ${item.label}`;
    if (!byLabel.has(key)) byLabel.set(key, withoutClash(item, range.start));
  }
  return {
    range: kind === 'string' ? range : { start: range.start, end: cursor.position },
    items: [...byLabel.values()],
  };
}

/** Two edits at one position have no defined order, so the added line is merged into the item's text. */
function withoutClash(item: Completion, wordStart: Position): Completion {
  const { addedLine } = item;
  if (addedLine === undefined || comparePositions(addedLine.position, wordStart) !== 0) return item;
  return { ...item, text: addedLine.text + (item.text ?? item.label), addedLine: undefined };
}

function itemsFor(line: CursorLine, site: Site): Completion[] {
  switch (line.word.kind) {
    case 'plain':
      return followsClosingMark(line) ? [] : completePlainWord(line, site);
    case 'dotted':
      return completeDottedWord(line, site);
    case 'string':
      return completeString(line, site);
    case 'flag':
      return flags(flagOwnerAfter(line.before), line.before);
    case 'number':
      return [];
  }
}

/** These characters trigger completion elsewhere. Here, an open list would swallow the next Enter. */
function followsClosingMark({ file, word: { text, range } }: CursorLine): boolean {
  if (text !== '') return false;
  const { line, character } = range.start;
  const lineText = linesOf(file).lineText(line);
  return /[:'"/]/.test(lineText.charAt(character - 1));
}

function completeDottedWord(line: CursorLine, site: Site): Completion[] {
  const previous = line.before.at(-1);
  if (previous === undefined) return [...directives(site), ...macroNames(site, 'statement')];
  if (line.word.isAttached && isTarget(previous)) {
    return methods(site, previous.text).map((item) => ({
      ...item,
      text: `.${quoted(item.label)}`,
      filterText: `.${item.label}`,
    }));
  }
  if (previous.text === 'goto') return macroNames(site, 'label');
  return [...macroNames(site, 'operand'), ...standardConstants(site, line.file)];
}
