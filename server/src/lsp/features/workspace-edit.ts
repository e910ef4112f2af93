import { CreateFile, type WorkspaceEdit } from 'vscode-languageserver';
import { type FileEdit, groupByFile } from '../../ide';
import type { Requests } from './requests';

/** With versions where the client takes them, so that it refuses an edit to text that has changed since. */
export function toWorkspaceEdit({ documents, client }: Requests, all: readonly FileEdit[]): WorkspaceEdit {
  const files = groupByFile(all).map(({ path, edits }) => ({
    uri: documents.uriOf(path),
    isNew: !documents.exists(path),
    edits: edits.map(({ range, newText }) => ({ range, newText })),
  }));
  const abilities = client.workspace?.workspaceEdit;
  if (!abilities?.documentChanges) {
    return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
  }
  const newFiles = abilities.resourceOperations?.includes('create') ? files.filter(({ isNew }) => isNew) : [];
  return {
    documentChanges: [
      ...newFiles.map(({ uri }) => CreateFile.create(uri)),
      ...files.map(({ uri, edits }) => ({ textDocument: { uri, version: documents.versionOf(uri) }, edits })),
    ],
  };
}
