import { RequestType, type ServerCapabilities, type TextDocumentIdentifier } from 'vscode-languageserver';
import { mayBeFragment, programToRun } from '../../ide';
import { fieldOf, need } from '../transport/parameters';
import type { Requests } from './requests';
import { pathOf } from '../workspace/uris';

const programToRunRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  TextDocumentIdentifier,
  void
>('pir/programToRun');
const includersRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  { current: string; includers: string[]; incomplete: string[] },
  void
>('pir/includers');
const chooseIncluderRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; includer: string },
  null,
  void
>('pir/chooseIncluder');

export function registerWorkspace(requests: Requests): ServerCapabilities {
  const { documents, session } = requests;

  requests.onDocument(programToRunRequest, async ({ workspace, path }) => {
    // An includer that reaches the file through a generated list shows only in the index.
    if (workspace.isPlacing && mayBeFragment(workspace.rootOf(path).analysis))
      await session.indexedWorkspace();
    return { uri: documents.uriOf(programToRun(workspace, path)) };
  });

  requests.onDocument(includersRequest, ({ workspace, path }) => ({
    current: documents.uriOf(workspace.rootOf(path).path),
    includers: workspace.includersOf(path).map((includer) => documents.uriOf(includer)),
    incomplete: workspace.placements.hostsFor(path).map((host) => documents.uriOf(host)),
  }));

  requests.onDocument(chooseIncluderRequest, ({ workspace, path, params }) => {
    const includer = fieldOf(params, 'includer');
    need(typeof includer === 'string', 'the URI of an includer');
    need(
      workspace.chooseIncluder(path, pathOf(includer)),
      'an includer that includes the file, or that lacks an include',
    );
    session.scheduleCheck();
    return null;
  });

  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
}
