import { createConnection, type InitializeResult, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { initializeParser } from '../syntax/parser';
import { featureCapabilities, registerRequests } from './requests';
import { Session } from './session';

const description: InitializeResult = {
  serverInfo: { name: 'pir', version },
  capabilities: {
    ...featureCapabilities,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

/** Speaks LSP on standard input and output. The process ends when the client says so or goes away. */
export async function startLanguageServer(): Promise<void> {
  await initializeParser();
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((client) => {
    const session = new Session(connection, client);
    registerRequests(connection, session);
    connection.onInitialized(() => session.start());
    connection.onShutdown(() => session.stop());
    return description;
  });
  connection.listen();
}
