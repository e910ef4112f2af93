// Formatting changes only spaces and tabs, and never moves code to another line. It leaves a file's tail alone.
import { LimitError } from '../../preprocess/limits';
import { splitPassages } from '../../preprocess/passages';
import { excessIn, TOO_LARGE } from '../../preprocess/program-size';
import type { TextRange } from '../../syntax/parser';
import { withoutTail } from '../../syntax/tail';
import { nextLineStart } from '../../syntax/tokens';
import { applyEdits, type OffsetEdit } from '../rewrite/text-edits';
import { type CodeLine, CodeLines } from './code-lines';
import { type NestedLine, Nesting } from './nesting';
import { parseLine, spaceWords } from './spacing';
import { DEFAULT_STYLE, type Style } from '../../source/style';

/** Formats a file, or any piece of PIR or PASM. Instructions outside a sub are indented as if in one. */
export function formatText(text: string, style: Style = DEFAULT_STYLE): string {
  return applyEdits(text, documentEdits(text, style));
}

/** In order, and only where the text differs. */
export function formatDocument(text: string, style: Style): OffsetEdit[] {
  return [...documentEdits(text, style)];
}

function* documentEdits(text: string, style: Style): Generator<OffsetEdit> {
  checkSize(text);
  let lastWritten: CodeLine | undefined;
  function* lines(): Generator<NestedLine> {
    for (const line of linesWithin(text, { start: 0, end: text.length })) {
      if (line.words.length > 0 || line.comment) lastWritten = line;
      yield line;
    }
  }
  // The ending may take the place of the edits after the last code or comment, so those wait.
  const waiting: OffsetEdit[] = [];
  for (const edit of formatLines(text, lines(), style)) {
    waiting.push(edit);
    if (lastWritten !== undefined && edit.end <= lastWritten.end) yield* waiting.splice(0);
  }
  const ending = formatEnding(text, lastWritten, style);
  yield* waiting.filter(({ end }) => ending === undefined || end <= ending.start);
  if (ending !== undefined) yield* withoutUnchanged(text, [ending]);
}

/** Formats the whole lines that a range touches, but not the line at whose start it ends. */
export function formatRange(text: string, { start, end }: TextRange, style: Style): OffsetEdit[] {
  checkSize(text);
  const last = end > start && text[end - 1] === '\n' ? end - 1 : end;
  return [...formatLines(text, linesWithin(text, { start, end: last }), style)];
}

/** A line end formats the line that it ends and indents the new one. A colon puts a label in its place. */
export function formatOnTyping(text: string, offset: number, typed: string, style: Style): OffsetEdit[] {
  // An error at each key would be a nuisance.
  if (excessIn(text) !== undefined) return [];
  const lineStart = text.slice(0, offset).lastIndexOf('\n') + 1;
  const start = typed === '\n' ? Math.max(0, lineStart - 1) : lineStart;
  const edits = [...linesWithin(text, { start, end: offset })].flatMap((line) => {
    if (line.start < lineStart) return [...formatLines(text, [line], style)];
    const endsLabel = line.isLabelled && line.words.at(-1)?.end === offset && parseLine(text, line);
    const isIndented = typed === '\n' ? line.words.at(0)?.text !== '=' : endsLabel;
    return isIndented ? indent(line, style) : [];
  });
  return withoutUnchanged(text, edits);
}

function checkSize(text: string): void {
  if (excessIn(text) !== undefined) throw new LimitError(TOO_LARGE);
}

function* linesWithin(text: string, { start, end }: TextRange): Generator<NestedLine> {
  const code = withoutTail(text);
  const lastStart = code.length < text.length ? Math.min(end, code.length - 1) : end;
  const source = new CodeLines(code, startOfSubBefore(code, start));
  for (const line of new Nesting(source).lines()) {
    source.tokens.forgetBefore(line.firstToken);
    if (line.start > lastStart) return;
    if (nextLineStart(text, line.end) > start || line.end >= start) yield line;
    // Any later line might be meant as its text, or turn into its end mark.
    if (line.words.some(({ body }) => body?.isClosed === false)) return;
  }
}

/** Nothing before a sub bears on its layout, so a long file need not be read token by token. */
function startOfSubBefore(text: string, offset: number): number {
  let subStart = 0;
  let passageStart = 0;
  for (const passage of offset > 0 ? splitPassages(text, []) : []) {
    if (passageStart > offset) break;
    if (/^[ \t]*\.sub\s/.test(passage.text)) subStart = passageStart;
    passageStart += passage.text.length;
  }
  return subStart;
}

/** Gives only the edits that change something. It holds three lines at a time, since a file may have millions. */
function* formatLines(text: string, lines: Iterable<NestedLine>, style: Style): Generator<OffsetEdit> {
  let newColumnAbove: number | undefined;
  const formatLine = ({ above, line, below }: Neighbours): OffsetEdit[] => {
    const column = commentColumn(text, line);
    const isUnderComment = column !== undefined && column === commentColumn(text, above);
    const isOverComment = column !== undefined && column === commentColumn(text, below);
    const continuedColumn = isUnderComment && line.words.length === 0 ? newColumnAbove : undefined;
    newColumnAbove = continuedColumn;

    const edits = formatCode(text, line, style);
    if (edits === undefined) return [];
    if (continuedColumn !== undefined) edits[0] = { ...edits[0], newText: ' '.repeat(continuedColumn) };
    const endOfCode = line.words.at(-1)?.end;
    if (line.comment && endOfCode !== undefined) {
      const width = edits.reduce((sum, edit) => sum + growthOf(edit), endOfCode - line.start);
      const written = text.slice(endOfCode, line.comment.start);
      const gap = isUnderComment || isOverComment ? ' '.repeat(Math.max(1, column - width)) : written || ' ';
      edits.push({ start: endOfCode, end: line.comment.start, newText: gap });
      newColumnAbove = width + gap.length;
    }
    return style.trimTrailingWhitespace === false ? edits : [...edits, trailingSpace(text, line)];
  };
  for (const neighbours of withNeighbours(lines)) yield* withoutUnchanged(text, formatLine(neighbours));
}

interface Neighbours {
  readonly above: NestedLine | undefined;
  readonly line: NestedLine;
  readonly below: NestedLine | undefined;
}

function* withNeighbours(lines: Iterable<NestedLine>): Generator<Neighbours> {
  let above: NestedLine | undefined;
  let line: NestedLine | undefined;
  for (const below of lines) {
    if (line !== undefined) yield { above, line, below };
    [above, line] = [line, below];
  }
  if (line !== undefined) yield { above, line, below: undefined };
}

/** The indentation first, then the gaps between words. Undefined for a line that is left alone. */
function formatCode(text: string, line: NestedLine, style: Style): OffsetEdit[] | undefined {
  if (line.words.length === 0) return line.comment ? [indent(line, style)] : [];
  if (line.isPartial) return line.words[0].text === '=' ? undefined : [indent(line, style)];
  const nodes = parseLine(text, line);
  return nodes && [indent(line, style), ...spaceWords(text, line, nodes)];
}

function indent(line: NestedLine, { tabSize, insertSpaces }: Style): OffsetEdit {
  const { start, words, comment, isLabelled } = line;
  const level = isLabelled ? Math.max(0, line.level - 1) : line.level;
  const halfLevel = isLabelled ? Math.floor(tabSize / 2) : 0;
  const newText = insertSpaces ? ' '.repeat(level * tabSize + halfLevel) : '\t'.repeat(level);
  return { start, end: (words.at(0) ?? comment)?.start ?? line.end, newText };
}

/** Undefined after a tab, whose width is not known. */
function commentColumn(text: string, line: CodeLine | undefined): number | undefined {
  if (line?.comment === undefined) return undefined;
  const before = text.slice(line.start, line.comment.start);
  return before.includes('\t') ? undefined : before.length;
}

function trailingSpace(text: string, { start, end }: CodeLine): OffsetEdit {
  let endOfText = end;
  while (endOfText > start && ' \t'.includes(text[endOfText - 1])) endOfText--;
  // A stray carriage return would become part of the line end.
  return { start: text[endOfText - 1] === '\r' ? end : endOfText, end, newText: '' };
}

/** Only a file that ends in code or a comment is changed, as the rest may be a heredoc, POD or a tail. */
function formatEnding(text: string, last: CodeLine | undefined, style: Style): OffsetEdit | undefined {
  if (last === undefined || !/^[ \t\r\n]*$/.test(text.slice(last.end))) return undefined;
  if (last.words.some(({ body }) => body !== undefined)) return undefined;
  if (style.insertFinalNewline && last.end === text.length) {
    return { start: text.length, end: text.length, newText: /\r?\n/.exec(text)?.[0] ?? '\n' };
  }
  return style.trimFinalNewlines ? { start: last.next, end: text.length, newText: '' } : undefined;
}

function growthOf({ start, end, newText }: OffsetEdit): number {
  return newText.length - (end - start);
}

/** A gap that holds a form feed or another rare space is also kept. */
function withoutUnchanged(text: string, edits: readonly OffsetEdit[]): OffsetEdit[] {
  return edits.filter(({ start, end, newText }) => {
    const written = text.slice(start, end);
    return written !== newText && /^([ \t]|\r?\n)*$/.test(written);
  });
}
