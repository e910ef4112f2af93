import {
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  DocumentLinkRequest,
  LSPErrorCodes,
  PrepareRenameRequest,
  ReferencesRequest,
  RenameRequest,
  ResponseError,
  type ServerCapabilities,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { findDefinitions } from '../ide/definition';
import { documentLinks } from '../ide/document-links';
import { addTo } from '../ide/names/programs';
import { findHighlights, findReferences } from '../ide/references';
import { RenameRefusal } from '../ide/rename/refusal';
import { prepareRename, rename, type RenameEdit } from '../ide/rename/rename';
import { fieldOf, need } from './parameters';
import type { Requests } from './requests';

const HIGHLIGHT_KINDS = {
  declaration: DocumentHighlightKind.Text,
  read: DocumentHighlightKind.Read,
  write: DocumentHighlightKind.Write,
  update: DocumentHighlightKind.Write,
} as const;

export function registerNavigation(requests: Requests): ServerCapabilities {
  const { documents, client } = requests;

  requests.onCursor(DefinitionRequest.type, ({ workspace, cursor }) =>
    findDefinitions(workspace, cursor).map((place) => documents.locationOf(place)),
  );

  requests.onCursor(ReferencesRequest.type, ({ workspace, cursor, params }) => {
    const wantsDeclarations = fieldOf(params.context, 'includeDeclaration') !== false;
    return findReferences(workspace, cursor)
      .filter(({ role }) => wantsDeclarations || role !== 'declaration')
      .map((place) => documents.locationOf(place));
  });

  requests.onCursor(DocumentHighlightRequest.type, ({ workspace, cursor }) =>
    findHighlights(workspace, cursor).map(({ range, role }) => ({ range, kind: HIGHLIGHT_KINDS[role] })),
  );

  requests.onDocument(DocumentLinkRequest.type, ({ workspace, path }) =>
    documentLinks(workspace, path).map(({ range, target }) => ({ range, target: documents.uriOf(target) })),
  );

  requests.onCursor(PrepareRenameRequest.type, ({ workspace, cursor }) => {
    const name = showingRefusal(() => prepareRename(workspace, cursor));
    return name ? { range: name.range, placeholder: name.text } : null;
  });

  requests.onCursor(RenameRequest.type, ({ workspace, cursor, params: { newName } }) => {
    need(typeof newName === 'string', 'a newName');
    return workspaceEditOf(
      requests,
      showingRefusal(() => rename(workspace, cursor, newName)),
    );
  });

  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

function showingRefusal<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof RenameRefusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
    throw error;
  }
}

/** With versions where the client takes them, so that it can turn down an edit of text that has changed. */
function workspaceEditOf({ documents, client }: Requests, edits: readonly RenameEdit[]): WorkspaceEdit {
  const byUri = new Map<string, TextEdit[]>();
  for (const { path, range, newText } of edits) addTo(byUri, documents.uriOf(path), { range, newText });
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: Object.fromEntries(byUri) };
  const documentChanges = Array.from(byUri, ([uri, textEdits]) => ({
    textDocument: { uri, version: documents.events.get(uri)?.version ?? null },
    edits: textEdits,
  }));
  return { documentChanges };
}
