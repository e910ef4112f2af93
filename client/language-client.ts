import { LanguageClient, type Middleware, State, TransportKind } from 'vscode-languageclient/node';
import { isBytecodeFile, listingUriOf } from './bytecode/listing-uri';
import { sourceDocuments } from './documents';
import type { PirCommand } from './pir-command';

const middleware: Middleware = {
  /** A link to bytecode leads to its listing. */
  async provideDocumentLinks(document, token, next) {
    const links = await next(document, token);
    for (const link of links ?? []) {
      if (link.target !== undefined && isBytecodeFile(link.target)) link.target = listingUriOf(link.target);
    }
    return links;
  },
};

export function createLanguageClient(pir: PirCommand): LanguageClient {
  // As a `module`, the server runs on VS Code's own Node.
  const server = { module: pir.script, args: ['lsp'], transport: TransportKind.stdio };
  return new LanguageClient('pir', 'PIR', server, { documentSelector: sourceDocuments, middleware });
}

/** A request to a server that is starting waits for it. One to a server that is down would start it. */
export function isServerUp(client: LanguageClient): boolean {
  return client.isRunning() || client.state === State.Starting;
}
