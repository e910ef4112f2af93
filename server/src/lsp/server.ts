import { createConnection, type InitializeResult, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { initializeParser } from '../syntax/parser';
import { registerFeatures } from './features';
import { Requests } from './requests';
import { Session } from './session';

/** Speaks LSP on standard input and output. The process ends when the client says so or goes away. */
export async function startLanguageServer(): Promise<void> {
  await initializeParser();
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((client): InitializeResult => {
    const session = new Session(connection, client);
    const capabilities = registerFeatures(new Requests(connection, session, client.capabilities));
    connection.onInitialized(() => session.start());
    connection.onShutdown(() => session.stop());
    return {
      serverInfo: { name: 'pir', version },
      capabilities: {
        ...capabilities,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      },
    };
  });
  connection.listen();
}
