import { type Position, TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { comparePositions } from '../../ide';
import { LineIndex } from '../../source/line-index';

/**
 * A document whose lines end only at a line feed, as those of the analysis and of Neovim do. The library's own ends
 * one at a lone carriage return too, and would apply each later change to the wrong line.
 */
export class SourceDocument {
  private index: LineIndex | undefined;

  private constructor(
    readonly uri: string,
    readonly languageId: string,
    readonly version: number,
    private readonly text: string,
  ) {}

  static create(uri: string, languageId: string, version: number, text: string): SourceDocument {
    return new SourceDocument(uri, languageId, version, text);
  }

  static update(
    document: SourceDocument,
    changes: readonly TextDocumentContentChangeEvent[],
    version: number,
  ): SourceDocument {
    return new SourceDocument(
      document.uri,
      document.languageId,
      version,
      changed(document.getText(), changes),
    );
  }

  getText(): string {
    return this.text;
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  private get lines(): LineIndex {
    return (this.index ??= new LineIndex(this.text));
  }
}

function changed(original: string, changes: readonly TextDocumentContentChangeEvent[]): string {
  let text = original;
  let lines: LineIndex | undefined;
  let lastChangedLine = 0;
  for (const change of changes) {
    if (!TextDocumentContentChangeEvent.isIncremental(change)) {
      text = change.text;
      lines = undefined;
      continue;
    }
    const [start, end] = [change.range.start, change.range.end].sort(comparePositions);
    // Editors send a batch from the bottom up, and the lines above a change stay where they are.
    if (lines === undefined || end.line >= lastChangedLine) lines = new LineIndex(text);
    const startOffset = offsetOfChange(text, lines, start);
    text = text.slice(0, startOffset) + change.text + text.slice(offsetOfChange(text, lines, end));
    lastChangedLine = lines.positionAt(startOffset).line;
  }
  return text;
}

/** In a file with mixed line ends, Neovim shows the CR of a CRLF as the line's last character. */
function offsetOfChange(text: string, lines: LineIndex, position: Position): number {
  const offset = lines.offsetAt(position);
  const isAfterReturn =
    text[offset] === '\r' && position.character === lines.lineText(position.line).length + 1;
  return isAfterReturn ? offset + 1 : offset;
}
