// The command that opens a source beside its PIR, and keeps the view true until one of the two is closed.
import { basename } from 'node:path';
import {
  commands,
  debug,
  Disposable,
  type Event,
  languages,
  type TextDocument,
  type TextEditor,
  type Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { isSourceDocument } from '../documents';
import { pickByFile } from '../pick-file';
import { codeBetween, codeGeneratedFrom, codeIn, type GeneratedCode, isSameUri } from './generated-code';
import { SideBySide } from './side-by-side';

const REFRESH_DELAY_MS = 150;
/** Of the text that a debug adapter supplies. */
const DEBUG_SCHEME = 'debug';

export function registerShowGeneratedCode(
  client: BaseLanguageClient,
  onFilesChanged: Event<void>,
): Disposable {
  const view = new GeneratedCodeView(client);
  return Disposable.from(
    view,
    commands.registerCommand('pir.showGeneratedCode', () => view.open()),
    window.onDidChangeTextEditorSelection(({ textEditor }) => view.followCursorOf(textEditor)),
    window.onDidChangeVisibleTextEditors(() => view.repaint()),
    window.tabGroups.onDidChangeTabs(() => view.refreshSoon()),
    workspace.onDidChangeTextDocument(({ document }) => isSourceDocument(document) && view.refreshSoon()),
    onFilesChanged(() => view.refreshSoon()),
    debug.onDidChangeActiveDebugSession(() => view.refreshSoon()),
  );
}

/** One pair is shown at a time. */
class GeneratedCodeView implements Disposable {
  private pair: SideBySide | undefined;
  private refreshTimer: NodeJS.Timeout | undefined;

  constructor(private readonly client: BaseLanguageClient) {}

  async open(): Promise<void> {
    const editor = window.activeTextEditor;
    if (editor === undefined) {
      void window.showInformationMessage('Open an annotated source, or the PIR that was generated from it.');
      return;
    }
    const { document } = editor;
    const isPir = isSourceDocument(document) || document.uri.scheme === DEBUG_SCHEME;
    const code = await (isPir ? this.chooseSource(document) : this.chooseGenerated(document));
    if (code === undefined) return;

    await showBeside(editor, isPir ? code.source : code.generated);
    this.dispose();
    this.pair = new SideBySide(code);
    this.pair.paint();
    this.pair.followCursorOf(editor);
  }

  /** Only the editor in use leads, or each cursor would move the other in turn. */
  followCursorOf(editor: TextEditor): void {
    if (editor === window.activeTextEditor) this.pair?.followCursorOf(editor);
  }

  repaint(): void {
    this.pair?.paint();
  }

  /** The delay also lets a tab that is dragged to another group arrive there. */
  refreshSoon(): void {
    if (this.pair === undefined) return;
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => {
      this.refresh().catch((error: unknown) => this.client.warn('The tints are out of date.', error, false));
    }, REFRESH_DELAY_MS);
  }

  dispose(): void {
    clearTimeout(this.refreshTimer);
    this.pair?.dispose();
    this.pair = undefined;
  }

  private async refresh(): Promise<void> {
    const { pair } = this;
    if (!pair?.isOpen) return this.dispose();
    const { source, generated } = pair.code;
    // Code compiled at run time never changes, and its tab outlives the session.
    if (generated.scheme === DEBUG_SCHEME) return;
    const code = await codeBetween(this.client, source, generated);
    if (this.pair === pair) pair.setMappings(code?.mappings ?? []);
  }

  private async chooseGenerated({ uri }: TextDocument): Promise<GeneratedCode | undefined> {
    const found = await codeGeneratedFrom(this.client, uri);
    if (found.length === 0) {
      void window.showInformationMessage(
        `No PIR in the workspace has .annotate lines for ${shownName(uri)}. ` +
          'If it is compiled as it runs, debug it and ask again at a stop.',
      );
    }
    return pickByFile(found, ({ generated }) => generated, 'Show the code generated in');
  }

  private async chooseSource(pir: TextDocument): Promise<GeneratedCode | undefined> {
    const found = await codeIn(this.client, pir);
    if (found.length === 0) {
      void window.showInformationMessage(
        `${shownName(pir.uri)} has no .annotate lines that name a file on disk and a line in it.`,
      );
    }
    return pickByFile(found, ({ source }) => source, 'Show the source');
  }
}

/** A message draws `[text](target)` as a link. */
function shownName(uri: Uri): string {
  return basename(uri.path).replaceAll('](', '] (');
}

async function showBeside(editor: TextEditor, uri: Uri): Promise<void> {
  let document = await workspace.openTextDocument(uri);
  if (uri.scheme === DEBUG_SCHEME) document = await languages.setTextDocumentLanguage(document, 'pir');
  const inView = window.visibleTextEditors.find(
    (other) => other.viewColumn !== editor.viewColumn && isSameUri(other.document.uri, uri),
  );
  const viewColumn = inView?.viewColumn ?? ViewColumn.Beside;
  await window.showTextDocument(document, { viewColumn, preserveFocus: true, preview: false });
}
