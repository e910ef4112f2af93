import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { sourceDocuments } from './documents';

export function createLanguageClient(pirCommand: string): LanguageClient {
  // As a `module`, the server runs on VS Code's own Node.
  const server = { module: pirCommand, args: ['lsp'], transport: TransportKind.stdio };
  return new LanguageClient('pir', 'PIR', server, { documentSelector: sourceDocuments });
}
