import { RequestType, type ServerCapabilities, type TextDocumentIdentifier } from 'vscode-languageserver';
import { programToRun } from '../ide/program-to-run';
import type { Requests } from './requests';

const programToRunRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  TextDocumentIdentifier,
  void
>('pir/programToRun');

export function registerWorkspace(requests: Requests): ServerCapabilities {
  const { documents } = requests;

  requests.onDocument(programToRunRequest, ({ workspace, path }) => ({
    uri: documents.uriOf(programToRun(workspace, path)),
  }));

  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
}
