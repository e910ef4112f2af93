import { pathKey } from '../../source/platform/paths';
import { LineIndex } from '../../source/line-index';
import type { Range } from '../../source/origin';
import { addTo } from '../grouping';
import type { FileRange } from '../place';

export interface RangeEdit {
  readonly range: Range;
  readonly newText: string;
}

export interface FileEdit extends FileRange, RangeEdit {}

export interface OffsetEdit {
  readonly start: number;
  readonly end: number;
  readonly newText: string;
}

export function toOffsets(text: string, edits: readonly RangeEdit[]): OffsetEdit[] {
  const lines = new LineIndex(text);
  return edits.map(({ range, newText }) => ({
    start: lines.offsetAt(range.start),
    end: lines.offsetAt(range.end),
    newText,
  }));
}

/**
 * In order, with the file's own line ends, and without repeats or overlaps. A removal takes along
 * the space before it, unless that space indents or separates what follows.
 */
export function separateEdits(text: string, offered: readonly RangeEdit[]): OffsetEdit[] {
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const edits = toOffsets(text, offered).map((edit) => ({
    ...edit,
    newText: edit.newText.replace(/\r?\n/g, lineEnd),
  }));
  const separate: OffsetEdit[] = [];
  for (const edit of edits.sort((left, right) => left.start - right.start || left.end - right.end)) {
    const previous = separate.at(-1);
    const isRepeat = edit.start === previous?.start && edit.end === previous.end;
    if (isRepeat || edit.start < (previous?.end ?? 0)) continue;
    const leavesSpace =
      edit.newText === '' &&
      edit.start > (previous?.end ?? 0) &&
      text[edit.start - 1] === ' ' &&
      !/[\w$@.]/.test(text.charAt(edit.end));
    separate.push(leavesSpace ? { ...edit, start: edit.start - 1 } : edit);
  }
  return separate;
}

/** The edits are in order and do not overlap, as `separateEdits` gives them. */
/** Millions of small pieces would take many times the memory of their text. */
const PIECES_JOINED_AT_ONCE = 10_000;

export function applyEdits(text: string, edits: Iterable<OffsetEdit>): string {
  let result = '';
  const pieces: string[] = [];
  let copiedUpTo = 0;
  for (const { start, end, newText } of edits) {
    pieces.push(text.slice(copiedUpTo, start), newText);
    if (pieces.length >= PIECES_JOINED_AT_ONCE) result += pieces.splice(0).join('');
    copiedUpTo = end;
  }
  return result + pieces.join('') + text.slice(copiedUpTo);
}

export function groupByFile(edits: readonly FileEdit[]): { path: string; edits: FileEdit[] }[] {
  const groups = new Map<string, FileEdit[]>();
  for (const edit of edits) addTo(groups, pathKey(edit.path), edit);
  return Array.from(groups.values(), (group) => ({ path: group[0].path, edits: group }));
}
