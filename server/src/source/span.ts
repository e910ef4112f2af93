import { LineIndex } from './line-index';
import type { Expansion, Origin, Position, Range, SourceFile } from './origin';

/** What neighbouring spans have in common. They share it, since there is a span for each word of a program. */
interface SpanContext {
  readonly passage: Passage;
  readonly expansion: Expansion | undefined;
}

/** A run of whole lines in a file. Spans are relative to it, so moving it after an edit moves them all. */
export class Passage {
  private index: LineIndex | undefined;
  private lastContext: SpanContext | undefined;

  constructor(
    readonly text: string,
    public file: SourceFile,
    public firstLine: number,
  ) {}

  contextIn(expansion: Expansion | undefined): SpanContext {
    if (this.lastContext === undefined || this.lastContext.expansion !== expansion)
      this.lastContext = { passage: this, expansion };
    return this.lastContext;
  }

  hasLine(line: number): boolean {
    if (line < this.firstLine) return false;
    this.index ??= new LineIndex(this.text);
    return line < this.firstLine + this.index.lineCount;
  }

  positionAt(offset: number): Position {
    this.index ??= new LineIndex(this.text);
    const { line, character } = this.index.positionAt(offset);
    return { line: this.firstLine + line, character };
  }
}

/** An origin that works out its lines and columns only when asked. */
export class Span implements Origin {
  private readonly context: SpanContext;
  readonly start: number;
  readonly end: number;

  constructor(passage: Passage, start: number, end: number, expansion: Expansion | undefined) {
    this.context = passage.contextIn(expansion);
    // After one offset that came from float arithmetic, V8 would box those of every span.
    this.start = start | 0;
    this.end = end | 0;
  }

  get passage(): Passage {
    return this.context.passage;
  }

  get expansion(): Expansion | undefined {
    return this.context.expansion;
  }

  get file(): SourceFile {
    return this.passage.file;
  }

  get range(): Range {
    return { start: this.passage.positionAt(this.start), end: this.passage.positionAt(this.end) };
  }

  get text(): string {
    return this.passage.text.slice(this.start, this.end);
  }
}
