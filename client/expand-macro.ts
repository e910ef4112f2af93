import {
  commands,
  Disposable,
  type Event,
  EventEmitter,
  languages,
  type Position,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextDocumentContentProvider,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { type BaseLanguageClient, RequestType, type TextDocumentPositionParams } from 'vscode-languageclient';
import { isSourceDocument } from './documents';
import { findOffsetAgain, followOffset } from './follow-offset';

type Depth = 'full' | 'step';

interface MacroExpansion {
  readonly name: string;
  readonly expansion: string;
}

/** A call whose expansion is shown. */
interface View {
  readonly uri: Uri;
  readonly depth: Depth;
  /** Closed once its tab is, and then opened anew. */
  source: TextDocument;
  /** The text that `offset` counts in. */
  sourceText: string;
  offset: number;
  text: string;
}

const SCHEME = 'pir-expansion';
const REFRESH_DELAY_MS = 150;
const NO_CALL = '# There is no complete macro call here now.';
const NO_SOURCE = '# The file with this macro call is gone.';
const expandMacroRequest = new RequestType<
  TextDocumentPositionParams & { depth: Depth },
  MacroExpansion | null,
  void
>('pir/expandMacro');

/** The read-only documents that show expansions, one for each macro and depth. They follow edits and the disk. */
class ExpansionViews implements TextDocumentContentProvider, Disposable {
  private readonly views = new Map<string, View>();
  private readonly changes = new EventEmitter<Uri>();
  private refreshTimer: NodeJS.Timeout | undefined;
  readonly onDidChange = this.changes.event;

  constructor(private readonly client: BaseLanguageClient) {}

  provideTextDocumentContent(uri: Uri): string | undefined {
    return this.views.get(uri.path)?.text;
  }

  /** Undefined where there is no call. */
  async add(source: TextDocument, offset: number, depth: Depth): Promise<Uri | undefined> {
    const result = await this.expand(source, offset, depth);
    if (result === null) return undefined;
    const uri = Uri.from({
      scheme: SCHEME,
      path: `/${result.name} (${depth === 'full' ? 'expanded' : 'one step'})`,
    });
    this.views.set(uri.path, {
      uri,
      source,
      sourceText: source.getText(),
      depth,
      offset,
      text: result.expansion,
    });
    this.changes.fire(uri);
    return uri;
  }

  /** An edit in any file may change a macro. */
  follow({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (this.views.size === 0 || !isSourceDocument(document)) return;
    for (const view of this.views.values()) {
      if (view.source !== document) continue;
      view.offset = followOffset(view.offset, contentChanges);
      view.sourceText = document.getText();
    }
    this.refreshSoon();
  }

  refreshSoon(): void {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => this.refreshAll(), REFRESH_DELAY_MS);
  }

  dispose(): void {
    clearTimeout(this.refreshTimer);
    this.changes.dispose();
  }

  private refreshAll(): void {
    const openUris = new Set(workspace.textDocuments.map(({ uri }) => uri.toString()));
    for (const view of this.views.values()) {
      if (!openUris.has(view.uri.toString())) this.views.delete(view.uri.path);
      else
        this.refresh(view).catch((error: unknown) =>
          this.client.warn('An expansion is out of date.', error, false),
        );
    }
  }

  private async refresh(view: View): Promise<void> {
    if (view.source.isClosed && !(await reopenSource(view))) return this.show(view, NO_SOURCE);
    const { version } = view.source;
    const result = await this.expand(view.source, view.offset, view.depth);
    if (view.source.version !== version) return;
    this.show(view, result?.expansion ?? NO_CALL);
  }

  private show(view: View, text: string): void {
    view.text = text;
    this.changes.fire(view.uri);
  }

  private expand(source: TextDocument, offset: number, depth: Depth): Promise<MacroExpansion | null> {
    const place = this.client.code2ProtocolConverter.asTextDocumentPositionParams(
      source,
      source.positionAt(offset),
    );
    return this.client.sendRequest(expandMacroRequest, { ...place, depth });
  }
}

/** Says whether the source is still there. */
async function reopenSource(view: View): Promise<boolean> {
  if (view.source.isUntitled) return false;
  try {
    view.source = await workspace.openTextDocument(view.source.uri);
  } catch {
    return false;
  }
  view.offset = findOffsetAgain(view.offset, view.sourceText, view.source.getText());
  view.sourceText = view.source.getText();
  return true;
}

export function registerExpandMacro(client: BaseLanguageClient, onFilesChanged: Event<void>): Disposable {
  const views = new ExpansionViews(client);
  return Disposable.from(
    views,
    workspace.registerTextDocumentContentProvider(SCHEME, views),
    workspace.onDidChangeTextDocument((event) => views.follow(event)),
    onFilesChanged(() => views.refreshSoon()),
    commands.registerCommand('pir.expandMacro', () => expandMacroAtCursor(views, 'full')),
    commands.registerCommand('pir.expandMacroStep', () => expandMacroAtCursor(views, 'step')),
  );
}

async function expandMacroAtCursor(views: ExpansionViews, depth: Depth): Promise<void> {
  const editor = window.activeTextEditor;
  if (editor === undefined || !isSourceDocument(editor.document)) {
    void window.showInformationMessage('Open a PIR file to expand a macro.');
    return;
  }

  const source = editor.document;
  const uri = await views.add(source, anchorOf(source, editor.selection.active), depth);
  if (uri === undefined) {
    void window.showInformationMessage('There is no macro call at the cursor.');
    return;
  }

  const document = await languages.setTextDocumentLanguage(
    await workspace.openTextDocument(uri),
    source.languageId,
  );
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, preserveFocus: true });
}

/** A cursor that ends its line would move on with the text typed there, and leave the call behind. */
function anchorOf(source: TextDocument, cursor: Position): number {
  const endsLine = cursor.character > 0 && cursor.isEqual(source.lineAt(cursor).range.end);
  return source.offsetAt(cursor) - (endsLine ? 1 : 0);
}
