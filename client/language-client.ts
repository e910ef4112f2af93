import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { sourceDocuments } from './documents';
import type { PirCommand } from './pir-command';

export function createLanguageClient(pir: PirCommand): LanguageClient {
  // As a `module`, the server runs on VS Code's own Node.
  const server = { module: pir.script, args: ['lsp'], transport: TransportKind.stdio };
  return new LanguageClient('pir', 'PIR', server, { documentSelector: sourceDocuments });
}
