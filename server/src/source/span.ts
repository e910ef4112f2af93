import { LineIndex } from './line-index';
import type { Expansion, Origin, Position, Range, SourceFile } from './origin';

/** A run of whole lines in a file. Spans are relative to it, so moving it after an edit moves them all. */
export class Passage {
  private index: LineIndex | undefined;

  constructor(
    readonly text: string,
    public file: SourceFile,
    public firstLine: number,
  ) {}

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
  constructor(
    readonly passage: Passage,
    readonly start: number,
    readonly end: number,
    readonly expansion: Expansion | undefined,
  ) {}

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
