import { Console } from 'node:console';
import {
  type ClientCapabilities,
  createConnection,
  type InitializeResult,
  StreamMessageWriter,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { initializeParser } from '../syntax/parser';
import { registerFeatures } from './features/features';
import { CheckingReader } from './transport/message-reader';
import { Requests } from './features/requests';
import { Session } from './session';

/** Speaks LSP on standard input and output. The process ends when the client says so or goes away. */
export async function startLanguageServer(): Promise<void> {
  // Whatever a library prints must stay out of the protocol.
  globalThis.console = new Console(process.stderr);
  await initializeParser();
  const writer = new StreamMessageWriter(process.stdout);
  const reader = new CheckingReader(process.stdin, writer);
  const connection = createConnection(reader, writer, { messageStrategy: reader.strategy });
  reader.onClose(() => process.exit(reader.isShutDown ? 0 : 1));
  connection.onInitialize((params): InitializeResult => {
    const client = { ...params, capabilities: withoutNulls(params.capabilities) };
    const session = new Session(connection, client, reader);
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

/** Some clients write null for a capability that they lack. */
function withoutNulls(capabilities: ClientCapabilities): ClientCapabilities {
  const json = JSON.stringify(capabilities, (_key, value: unknown) => value ?? undefined);
  return JSON.parse(json) as ClientCapabilities;
}
