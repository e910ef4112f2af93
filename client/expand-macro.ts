import {
  commands,
  Disposable,
  EventEmitter,
  languages,
  type TextDocumentContentProvider,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import {
  type LanguageClient,
  RequestType,
  type TextDocumentPositionParams,
} from 'vscode-languageclient/node';
import { isSourceDocument } from './documents';

interface MacroExpansion {
  readonly name: string;
  readonly expansion: string;
}

const SCHEME = 'pir-expansion';
const expandMacroRequest = new RequestType<TextDocumentPositionParams, MacroExpansion | null, void>(
  'pir/expandMacro',
);

/** Holds the read-only documents that show expansions, one for each macro. */
class ExpansionDocuments implements TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private readonly changes = new EventEmitter<Uri>();
  readonly onDidChange = this.changes.event;

  provideTextDocumentContent(uri: Uri): string | undefined {
    return this.texts.get(uri.path);
  }

  put({ name, expansion }: MacroExpansion): Uri {
    const uri = Uri.from({ scheme: SCHEME, path: `/${name} (expanded)` });
    this.texts.set(uri.path, expansion);
    this.changes.fire(uri);
    return uri;
  }
}

export function registerExpandMacro(client: LanguageClient): Disposable {
  const documents = new ExpansionDocuments();
  return Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, documents),
    commands.registerCommand('pir.expandMacro', () => expandMacroAtCursor(client, documents)),
  );
}

async function expandMacroAtCursor(client: LanguageClient, documents: ExpansionDocuments): Promise<void> {
  const editor = window.activeTextEditor;
  if (editor === undefined || !isSourceDocument(editor.document)) {
    void window.showInformationMessage('Open a PIR file to expand a macro.');
    return;
  }

  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    editor.document,
    editor.selection.active,
  );
  const result = await client.sendRequest(expandMacroRequest, place);
  if (result === null) {
    void window.showInformationMessage('There is no macro call at the cursor.');
    return;
  }

  const opened = await workspace.openTextDocument(documents.put(result));
  const document = await languages.setTextDocumentLanguage(opened, editor.document.languageId);
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, preserveFocus: true });
}
