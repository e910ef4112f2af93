import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import { sourceDocuments } from './documents';
import type { PirCommand } from './pir-command';

export function createLanguageClient(pir: PirCommand): LanguageClient {
  // As a `module`, the server runs on VS Code's own Node.
  const server = { module: pir.script, args: ['lsp'], transport: TransportKind.stdio };
  return new LanguageClient('pir', 'PIR', server, { documentSelector: sourceDocuments });
}

/** A request to a server that is starting waits for it. One to a server that is down would start it. */
export function isServerUp(client: LanguageClient): boolean {
  return client.isRunning() || client.state === State.Starting;
}
