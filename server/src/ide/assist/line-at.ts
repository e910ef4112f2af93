// Reads the cursor's line as tokens, since a line that is being typed seldom parses.
import type { Analysis } from '../../analysis/analysis';
import { tailPlaceOf } from '../../preprocess/tails';
import type { Range, SourceFile } from '../../source/origin';
import { readLine } from '../../syntax/lines';
import { isBlank, skipPod, type Token, TokenStream } from '../../syntax/tokens';
import type { FilePosition } from '../place';
import { fileIn, linesOf } from './file-text';
import { openCallIn } from './line-shape';

/** What the cursor is in or just after. It may be empty. */
export interface Word {
  /** A `dotted` word starts with `.`, and a `flag` with `:`. */
  readonly kind: 'plain' | 'dotted' | 'flag' | 'string' | 'number';
  /** With its `.`, `$` or `:`. For a string, what is between the quotes. */
  readonly text: string;
  readonly range: Range;
  /** No space parts it from the token before it. A string counts from its quote. */
  readonly isAttached: boolean;
}

export interface CursorLine {
  readonly file: SourceFile;
  /** The statement's tokens before the word, without labels and blanks. */
  readonly before: readonly Token[];
  readonly word: Word;
}

interface Stretch {
  readonly kind: Word['kind'];
  readonly start: number;
  readonly end: number;
  /** Where the tokens before it stop. */
  readonly opening: number;
}

/** Undefined in a comment, POD or heredoc, and below `__END__` or `__DATA__`. */
export function lineAt(analysis: Analysis, cursor: FilePosition): CursorLine | undefined {
  const file = fileIn(analysis.program, cursor.path);
  if (file === undefined) return undefined;
  const lines = linesOf(file);
  const offset = lines.offsetAt(cursor.position);
  const tail = tailPlaceOf(file);
  if (tail && cursor.position.line > lines.positionAt(tail.start).line) return undefined;
  // With a character after it, the end of the file is inside whatever is still open there.
  const text = offset === file.text.length ? `${file.text} ` : file.text;
  const anchor = lines.offsetAt({ line: lastSubLine(analysis, file, cursor.position.line), character: 0 });
  const tokens = tokensUpTo(text, anchor, offset);
  if (tokens === undefined) return undefined;

  const stretch =
    stringAt(tokens, text, offset) ?? (endsInComment(tokens) ? undefined : wordAt(tokens, text, offset));
  if (stretch === undefined) return undefined;
  const { kind, start, end, opening } = stretch;
  const before = lastStatement(tokens.filter((token) => token.end <= opening));
  const range = { start: lines.positionAt(start), end: lines.positionAt(end) };
  const isAttached = before.at(-1)?.end === opening;
  return { file, before, word: { kind, text: text.slice(start, end), range, isAttached } };
}

/** A line at or above this one that is known to be outside POD and heredocs. */
function lastSubLine({ subs }: Analysis, file: SourceFile, line: number): number {
  const sub = subs.findLast(({ body: { header } }) => {
    const { origin } = header;
    return (
      origin.file.path === file.path && origin.expansion?.kind !== 'macro' && origin.range.start.line <= line
    );
  });
  return sub?.body.header.origin.range.start.line ?? 0;
}

/** Those of the logical line that start before the offset. */
function tokensUpTo(text: string, anchor: number, offset: number): Token[] | undefined {
  let start = skipPod(text, anchor);
  if (offset < start) return undefined;
  for (let line = readLine(text, start); line.end <= offset; line = readLine(text, start)) start = line.end;

  const stream = new TokenStream(text, start);
  const tokens: Token[] = [];
  for (let token = stream.at(0); token && token.start < offset; token = stream.at(tokens.length)) {
    if (token.kind === 'newline' && offset < token.end) return undefined;
    tokens.push(token);
  }
  return tokens;
}

function endsInComment(tokens: readonly Token[]): boolean {
  return tokens.at(-1)?.kind === 'comment';
}

function stringAt(tokens: readonly Token[], text: string, offset: number): Stretch | undefined {
  const onLine = tokens.slice(tokens.findLastIndex(({ kind }) => kind === 'newline') + 1);
  const loneQuote = onLine.find((token) => token.text === "'" || token.text === '"');
  if (loneQuote) return { kind: 'string', start: loneQuote.end, end: offset, opening: loneQuote.start };
  const last = onLine.at(-1);
  if (last === undefined || (last.kind !== 'string' && last.kind !== 'heredoc') || offset >= last.end)
    return undefined;
  const start = text.indexOf(text[last.end - 1], last.start) + 1;
  return start <= offset ? { kind: 'string', start, end: last.end - 1, opening: last.start } : undefined;
}

const WORD_CHARACTER = /[\w@]/;

function wordAt(tokens: readonly Token[], text: string, offset: number): Stretch {
  const last = tokens.at(-1);
  if (last?.kind === 'number')
    return { kind: 'number', start: last.start, end: last.end, opening: last.start };
  let [start, end] = [offset, offset];
  while (start > 0 && WORD_CHARACTER.test(text[start - 1])) start--;
  while (end < text.length && WORD_CHARACTER.test(text[end])) end++;
  if (text[start - 1] === '$') start--;

  const isFlag =
    text[start - 1] === ':' && lastStatement(tokens.filter((token) => token.end <= start)).length > 1;
  if (!isFlag && text[start - 1] !== '.') return { kind: 'plain', start, end, opening: start };
  return { kind: isFlag ? 'flag' : 'dotted', start: start - 1, end, opening: start - 1 };
}

/** A macro's call may span lines, and an argument in braces holds statements of its own. */
function lastStatement(tokens: readonly Token[]): Token[] {
  const enclosing: Token[][] = [];
  let statement: Token[] = [];
  for (const token of tokens) {
    if (token.text === '{') {
      enclosing.push(statement);
      statement = [];
    } else if (token.text === '}') {
      statement = [...(enclosing.pop() ?? []), token];
    } else if (token.kind === 'newline') {
      if (openCallIn(statement)?.kind !== 'macro') statement = [];
    } else if (token.text === ':' && isLabelBefore(token, statement)) {
      statement = [];
    } else if (!isBlank(token)) {
      statement.push(token);
    }
  }
  return statement;
}

function isLabelBefore(colon: Token, statement: readonly Token[]): boolean {
  const isAlone = statement.length === (statement.at(0)?.text === '.label' ? 2 : 1);
  return isAlone && statement.at(-1)?.end === colon.start;
}
