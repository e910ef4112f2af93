import {
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  DocumentLinkRequest,
  ImplementationRequest,
  LSPErrorCodes,
  PrepareRenameRequest,
  ReferencesRequest,
  RenameRequest,
  ResponseError,
  type ServerCapabilities,
} from 'vscode-languageserver';
import {
  documentLinks,
  findDefinitions,
  findHighlights,
  findImplementations,
  findReferences,
  prepareRename,
  rename,
  RenameRefusal,
} from '../../ide';
import { fieldOf, need } from '../transport/parameters';
import type { Requests } from './requests';
import { toWorkspaceEdit } from './workspace-edit';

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

  requests.onCursor(ImplementationRequest.type, ({ workspace, cursor }) =>
    findImplementations(workspace, cursor).map((place) => documents.locationOf(place)),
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
    const edits = showingRefusal(() => rename(workspace, cursor, newName));
    return toWorkspaceEdit(requests, edits);
  });

  return {
    definitionProvider: true,
    implementationProvider: true,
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
