// Cuts text into logical lines: the units within which a syntax error is contained.
import { DIRECTIVES } from './directives';
import { readArguments } from './macro-arguments';
import type { TextRange } from './parser';
import { DOUBLE_QUOTED, SINGLE_QUOTED, skipBlanks, skipPod, type Token, TokenStream } from './tokens';

/** A line with its heredoc bodies and the POD after it. A macro's definition or call may span several. */
export interface LogicalLine extends TextRange {
  /** Left out for the common line that has neither a heredoc nor anything to preprocess. */
  readonly tokens?: readonly Token[];
  /** Something on it is not closed, so later text could change where it ends. */
  readonly isUnclosed?: boolean;
}

const PLAIN_PARTS = [
  String.raw`[^\n#'"<.]+`,
  SINGLE_QUOTED,
  DOUBLE_QUOTED,
  `<(?!<['"])`,
  String.raw`\.(?![a-zA-Z_@$])`,
  String.raw`(?:${[...DIRECTIVES].map((directive) => `\\${directive}`).join('|')})(?![\w@])`,
];
const PLAIN_TEXT = new RegExp(String.raw`(?:${PLAIN_PARTS.join('|')})*(?:#[^\n]*)?`, 'y');

export function splitLines(text: string): LogicalLine[] {
  return [...linesIn(text)];
}

/** As `splitLines`, for a reader that need not hold them all. */
export function* linesIn(text: string): Generator<LogicalLine> {
  let start = skipPod(text, 0);
  while (start < text.length) {
    const line = readLine(text, start);
    yield line;
    start = line.end;
  }
}

export function readLine(text: string, start: number): LogicalLine {
  return readPlainLine(text, start) ?? readTokenLine(text, start);
}

export function tokensOf(text: string, line: LogicalLine): readonly Token[] {
  return line.tokens ?? readTokenLine(text, line.start).tokens;
}

/** Whether the line has anything that may be a macro or a directive to the preprocessor. */
export function needsExpansion({ tokens }: LogicalLine): boolean {
  return tokens?.some(mayBeMacro) ?? false;
}

export function mayBeMacro({ kind, text }: Token): boolean {
  return kind === 'dotWord' && !DIRECTIVES.has(text);
}

function readPlainLine(text: string, start: number): LogicalLine | undefined {
  PLAIN_TEXT.lastIndex = start;
  PLAIN_TEXT.test(text);
  const end = PLAIN_TEXT.lastIndex;
  if (end === text.length) return { start, end };
  return text[end] === '\n' ? { start, end: skipPod(text, end + 1) } : undefined;
}

function readTokenLine(text: string, start: number): Required<LogicalLine> {
  const stream = new TokenStream(text, start);
  let index = 0;
  let isUnclosed = false;
  for (let token = stream.at(0); token; token = stream.at(index)) {
    index++;
    if (token.kind === 'newline') return { start, end: token.end, tokens: stream.before(index), isUnclosed };
    if (token.text === '.macro') {
      index = skipMacroDefinition(stream, index);
      isUnclosed ||= stream.at(index - 1)?.text !== '.endm';
    } else if (token.body) {
      isUnclosed ||= !token.body.isClosed;
    } else if (!isUnclosed && mayBeMacro(token)) {
      const open = skipBlanks(stream, index);
      if (stream.at(open)?.text !== '(') continue;
      const list = readArguments(stream, open);
      index = list?.next ?? index;
      isUnclosed = !list?.isClosed || list.values.flat().some(({ body }) => body?.isClosed === false);
    }
  }
  return { start, end: text.length, tokens: stream.before(index), isUnclosed };
}

/** Without an `.endm`, a definition stops before the line of the first `.sub` or the next `.macro`. */
function skipMacroDefinition(stream: TokenStream, start: number): number {
  let lastNewline: number | undefined;
  let beforeSub: number | undefined;
  for (let index = start; ; index++) {
    const token = stream.at(index);
    if (!token) return beforeSub ?? index;
    if (token.text === '.endm') return index + 1;
    if (token.text === '.macro') return beforeSub ?? lastNewline ?? index;
    if (token.text === '.sub') beforeSub ??= lastNewline;
    if (token.kind === 'newline') lastNewline = index;
  }
}
