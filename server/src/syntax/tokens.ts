// Tokens, for what works on text that need not parse: macros, and lines with errors.
import type { TextRange } from './parser';

export type TokenKind =
  | 'space'
  | 'newline'
  | 'comment'
  | 'heredoc'
  | 'string'
  | 'number'
  | 'register'
  | 'word'
  /** `.name`: a directive, macro, parameter or method. */
  | 'dotWord'
  /** `.$name` */
  | 'labelUse'
  /** `$name` */
  | 'dollarWord'
  | 'punctuation';

export interface Token extends TextRange {
  readonly kind: TokenKind;
  readonly text: string;
  readonly body?: HeredocBody;
}

/** The lines of a heredoc, without the line that closes it. */
export interface HeredocBody extends TextRange {
  /** After the closing line. */
  readonly next: number;
  readonly isClosed: boolean;
}

export const DOUBLE_QUOTED = String.raw`"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"`;
export const SINGLE_QUOTED = String.raw`'[^'\n]*'`;
const WORD = String.raw`[a-zA-Z_@][\w@]*`;

/** Each kind with the characters that it can start with and its pattern. The first that matches wins. */
const PATTERNS: readonly (readonly [TokenKind, RegExp, string])[] = [
  ['space', /[^!-~\n]/, String.raw`[ \t\f\r\x1a\uFEFF]+`],
  ['newline', /\n/, String.raw`\n`],
  ['comment', /#/, String.raw`#[^\n]*`],
  ['heredoc', /</, `<<(?!""|'')(?:${DOUBLE_QUOTED}|${SINGLE_QUOTED})`],
  ['string', /['"\w@]/, String.raw`(?:(?:iso-8859-1|${WORD}):)?${DOUBLE_QUOTED}|${SINGLE_QUOTED}`],
  ['number', /0/, String.raw`0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+`],
  ['number', /[-+.\d]/, String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`],
  ['register', /[$INSP]/, String.raw`(?:\$[INSP]\d+|[INSP]\d\d?)(?![\w@])`],
  ['word', /[\w@]/, WORD],
  ['dotWord', /\./, String.raw`\.${WORD}`],
  ['labelUse', /\./, String.raw`\.\$${WORD}`],
  ['dollarWord', /\$/, String.raw`\$[\w@]+`],
];
const LAST_ASCII = 127;
const RULES = PATTERNS.map(([kind, first, source]) => ({ kind, first, pattern: new RegExp(source, 'y') }));
const RULES_BY_FIRST_CHARACTER = Array.from({ length: LAST_ASCII + 1 }, (_, code) =>
  RULES.filter(({ first }) => first.test(String.fromCharCode(code))),
);
const SUB_END = /^[ \t]*\.end[ \t\r]*$/gm;

export function isBlank(token: Token): boolean {
  return token.kind === 'space' || token.kind === 'comment';
}

export function nextLineStart(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
}

/** Given the start of a line, skips the POD that begins there. */
export function skipPod(text: string, lineStart: number): number {
  let offset = lineStart;
  while (text[offset] === '=') offset = nextLineStart(text, findLine(text, '=cut', offset) ?? text.length);
  return offset;
}

/** The start of the first line from `lineStart` on that is exactly `content`. */
function findLine(text: string, content: string, lineStart: number): number | undefined {
  for (let at = text.indexOf(content, lineStart); at !== -1; at = text.indexOf(content, at + 1)) {
    const end = at + content.length + (text[at + content.length] === '\r' ? 1 : 0);
    if ((at === lineStart || text[at - 1] === '\n') && (end === text.length || text[end] === '\n')) return at;
  }
  return undefined;
}

function readHeredocBody(text: string, endMark: string, start: number): HeredocBody {
  const end = findLine(text, endMark, start);
  if (end !== undefined) return { start, end, next: nextLineStart(text, end), isClosed: true };
  // Stopping at the end of the sub keeps the error from spreading to the rest of the file.
  SUB_END.lastIndex = start;
  const subEnd = SUB_END.exec(text)?.index ?? text.length;
  return { start, end: subEnd, next: subEnd, isClosed: false };
}

/** Reads tokens as they are asked for. A newline's range takes in the heredoc bodies and POD after it. */
export class TokenStream {
  private readonly tokens: Token[] = [];
  /** How many tokens are no longer kept. */
  private forgotten = 0;
  private afterHeredocs: number | undefined;

  constructor(
    private readonly text: string,
    private offset: number,
  ) {}

  at(index: number): Token | undefined {
    const position = index - this.forgotten;
    while (position >= this.tokens.length && this.offset < this.text.length) this.tokens.push(this.read());
    return this.tokens[position];
  }

  /** Lets go of the tokens before an index, which must not be asked for again. */
  forgetBefore(index: number): void {
    const count = Math.min(index - this.forgotten, this.tokens.length);
    // After a long look ahead, moving the rest for each line would take quadratic time.
    if (count < this.tokens.length / 2) return;
    this.tokens.splice(0, count);
    this.forgotten += count;
  }

  /** The tokens that have not been read. They are not kept. */
  *remaining(): Generator<Token> {
    while (this.offset < this.text.length) yield this.read();
  }

  /** The tokens before an index, which must have been read. */
  before(index: number): Token[] {
    return this.tokens.slice(0, index - this.forgotten);
  }

  private advance(): TokenKind {
    const codePoint = this.text.codePointAt(this.offset) ?? 0;
    for (const { kind, pattern } of RULES_BY_FIRST_CHARACTER[Math.min(codePoint, LAST_ASCII)]) {
      pattern.lastIndex = this.offset;
      if (!pattern.test(this.text)) continue;
      this.offset = pattern.lastIndex;
      return kind;
    }
    this.offset += String.fromCodePoint(codePoint).length;
    return 'punctuation';
  }

  private read(): Token {
    const start = this.offset;
    const kind = this.advance();
    const text = this.text.slice(start, this.offset);

    let body: HeredocBody | undefined;
    if (kind === 'heredoc') {
      const bodyStart = this.afterHeredocs ?? nextLineStart(this.text, start);
      body = readHeredocBody(this.text, text.slice(3, -1), bodyStart);
      this.afterHeredocs = body.next;
    } else if (kind === 'newline') {
      this.offset = skipPod(this.text, this.afterHeredocs ?? this.offset);
      this.afterHeredocs = undefined;
    }
    return { kind, text, start, end: this.offset, body };
  }
}

/** An array of tokens or a `TokenStream`. */
export type Tokens = Pick<TokenStream, 'at'>;

/** The index of the first token from `index` on that is no space or comment. */
export function skipBlanks(tokens: Tokens, index: number): number {
  let next = index;
  for (let token = tokens.at(next); token && isBlank(token); token = tokens.at(next)) next++;
  return next;
}
