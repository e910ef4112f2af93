import {
  type Connection,
  type Location,
  type Range,
  type TextDocumentPositionParams,
  TextDocuments,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { comparePositions, type FilePosition, type FileRange, type Workspace } from '../../ide';
import { fileExists, type Language, languageOf } from '../../source/files';
import { diskFiles } from '../../source/platform/disk';
import { pathKey } from '../../source/platform/paths';
import { SourceDocument } from './source-document';
import { pathOf } from './uris';

/** Editors other than VS Code have their own names for a language, and then the extension decides. */
function languageOfId(id: string): Language | undefined {
  return id === 'pir' || id === 'pasm' ? id : undefined;
}

/** Keeps the workspace's buffers in sync with the client's, and translates between URIs and paths. */
export class Documents {
  readonly events = new TextDocuments(SourceDocument);
  /** The document whose text is the file's buffer. One file may be open under several paths. */
  private readonly byPath = new Map<string, SourceDocument>();

  constructor(
    connection: Connection,
    private readonly workspace: Workspace,
  ) {
    this.events.onDidChangeContent(({ document }) => this.useTextOf(document));
    this.events.onDidClose(({ document }) => {
      const path = pathOf(document.uri);
      this.byPath.delete(pathKey(path));
      workspace.closeBuffer(path);
      const twin = this.openAt(path).at(0);
      if (twin) this.useTextOf(twin);
    });
    this.events.listen(connection);
  }

  private useTextOf(document: SourceDocument): void {
    const path = pathOf(document.uri);
    this.byPath.set(pathKey(path), document);
    this.workspace.setBuffer(path, document.getText(), languageOfId(document.languageId));
  }

  private openAt(path: string): SourceDocument[] {
    return this.events.all().filter(({ uri }) => pathKey(pathOf(uri)) === pathKey(path));
  }

  /** An open file keeps the client's spelling: clients differ in escapes and drive-letter case. */
  uriOf(path: string): string {
    return this.byPath.get(pathKey(path))?.uri ?? URI.file(this.workspace.shownPath(path)).toString();
  }

  /** For a document that is not open, the content on disk, or empty text if there is no such file. */
  contentOf(uri: string): SourceDocument {
    const path = pathOf(uri);
    const open = this.byPath.get(pathKey(path));
    return open ?? SourceDocument.create(uri, languageOf(path), 0, diskFiles.read(path)?.text ?? '');
  }

  exists(path: string): boolean {
    return fileExists(this.workspace.files, path);
  }

  /** Null for a document that is not open. */
  versionOf(uri: string): number | null {
    return this.events.get(uri)?.version ?? null;
  }

  locationOf({ path, range }: FileRange): Location {
    return { uri: this.uriOf(path), range };
  }

  /** A position out of range is clamped. */
  cursorOf({ textDocument, position }: TextDocumentPositionParams): FilePosition {
    const document = this.events.get(textDocument.uri);
    return {
      path: pathOf(textDocument.uri),
      position: document ? document.positionAt(document.offsetAt(position)) : position,
    };
  }

  /** Clamped, and in order. */
  selectionOf(uri: string, range: Range): FileRange {
    const [start, end] = [range.start, range.end]
      .map((position) => this.cursorOf({ textDocument: { uri }, position }).position)
      .sort(comparePositions);
    return { path: pathOf(uri), range: { start, end } };
  }
}
