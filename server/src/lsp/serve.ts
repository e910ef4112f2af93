import {
  type ClientCapabilities,
  type Connection,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import { registerFeatures } from './features/features';
import { Requests } from './features/requests';
import type { ServerPlatform } from './platform';
import { Session } from './session';

/** Answers one client. The parser must have been started. */
export function serve(connection: Connection, platform: ServerPlatform): void {
  connection.onInitialize((params): InitializeResult => {
    const client = { ...params, capabilities: withoutNulls(params.capabilities) };
    const session = new Session(connection, client, platform);
    const capabilities = registerFeatures(new Requests(connection, session, client));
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
