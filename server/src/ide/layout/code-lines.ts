// Cuts text into its lines of code. Heredoc bodies and POD lie between them.
import type { TextRange } from '../../syntax/parser';
import { isBlank, skipPod, type Token, TokenStream } from '../../syntax/tokens';

/** The range is without the line end. */
export interface CodeLine extends TextRange {
  /** Without spaces and the comment. */
  readonly words: readonly Token[];
  readonly comment: Token | undefined;
  /** The indexes in the stream of its first token, and of the first token of the next line. */
  readonly firstToken: number;
  readonly nextToken: number;
  /** Where the next line of code starts, after any heredoc bodies and POD. */
  readonly next: number;
}

export class CodeLines implements Iterable<CodeLine> {
  readonly tokens: TokenStream;
  private readonly start: number;

  /** `from` is the start of a line that is in no heredoc. */
  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.start = skipPod(text, from);
    this.tokens = new TokenStream(text, this.start);
  }

  /** The empty line after a final line end is a line too. */
  *[Symbol.iterator](): Iterator<CodeLine> {
    let start = this.start;
    let index = 0;
    while (start < this.text.length) {
      const line = this.readLine(start, index);
      yield line;
      [start, index] = [line.next, line.nextToken];
    }
    if (start === 0 || this.text.endsWith('\n')) yield this.readLine(start, index);
  }

  private readLine(start: number, firstToken: number): CodeLine {
    const words: Token[] = [];
    let comment: Token | undefined;
    let index = firstToken;
    let token = this.tokens.at(index);
    for (; token && token.kind !== 'newline'; token = this.tokens.at(++index)) {
      if (token.kind === 'comment') comment = token;
      if (!isBlank(token)) words.push(token);
    }
    const lineEnd = token?.start ?? this.text.length;
    const end = lineEnd > start && this.text[lineEnd - 1] === '\r' ? lineEnd - 1 : lineEnd;
    const next = token?.end ?? this.text.length;
    return { start, end, words, comment, firstToken, nextToken: index + 1, next };
  }
}
