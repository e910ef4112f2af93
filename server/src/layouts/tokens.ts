// The tokens of a description, and the checks that the parsers of both languages make.
import { descriptionError, type LayoutError } from './errors';
import { type FieldType, MAX_BYTES, MAX_DEPTH } from './types';

interface Token {
  /** A word, a number, a run of non-ASCII text or one other character. It is empty at the end. */
  readonly text: string;
  readonly line: number;
}

const NAME = /^[A-Za-z_]\w*$/;

function tokenize(source: string, comment: RegExp): Token[] {
  const pattern = new RegExp(`(?<blank>\\s+|${comment.source})|\\w+|[^\\0-\\x7f]+|[^]`, 'g');
  const tokens: Token[] = [];
  let line = 1;
  for (const match of source.matchAll(pattern)) {
    const [text] = match;
    if (match.groups?.blank === undefined) tokens.push({ text, line });
    else if (text === '/*') throw descriptionError(line, 'the comment has no end');
    else line += text.split('\n').length - 1;
  }
  tokens.push({ text: '', line: tokens.at(-1)?.line ?? 1 });
  return tokens;
}

export class Tokens {
  private readonly tokens: readonly Token[];
  private index = 0;

  /** `comment` matches a whole comment, or just the start of a block comment that has no end. */
  constructor(source: string, comment: RegExp) {
    this.tokens = tokenize(source, comment);
  }

  get next(): string {
    return this.tokens[this.index].text;
  }

  get line(): number {
    return this.tokens[this.index].line;
  }

  get isAtEnd(): boolean {
    return this.next === '';
  }

  get isAtName(): boolean {
    return NAME.test(this.next);
  }

  take(): string {
    const { next } = this;
    if (!this.isAtEnd) this.index++;
    return next;
  }

  accept(text: string): boolean {
    if (this.next !== text) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  takeName(wanted: string): string {
    if (!this.isAtName) throw this.unexpected(wanted);
    return this.take();
  }

  unexpected(wanted: string): LayoutError {
    const found = this.isAtEnd ? 'the end' : `'${this.next}'`;
    return descriptionError(this.line, `expected ${wanted}, but found ${found}`);
  }
}

export function checkDepth(depth: number, line: number): void {
  if (depth > MAX_DEPTH) throw descriptionError(line, `types nest more than ${MAX_DEPTH} deep`);
}

export function checkCount(count: number, line: number): number {
  if (count > 8 * MAX_BYTES) throw descriptionError(line, 'the number is too large');
  return count;
}

export function withinLimits<Type extends FieldType>(type: Type, line: number): Type {
  checkDepth(type.depth, line);
  if ((type.bits ?? 0) > 8 * MAX_BYTES)
    throw descriptionError(line, `the type takes more than ${MAX_BYTES} bytes`);
  return type;
}
