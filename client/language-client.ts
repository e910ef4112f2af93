// What the language clients of the desktop and of virtual workspaces have in common.
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  type Middleware,
  State,
} from 'vscode-languageclient';
import { isBytecodeFile, listingUriOf } from './bytecode/listing-uri';
import { sourceDocuments } from './documents';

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

export function clientOptions(): LanguageClientOptions {
  return { documentSelector: sourceDocuments(), middleware };
}

/** A request to a server that is starting waits for it. One to a server that is down would start it. */
export function isServerUp(client: BaseLanguageClient): boolean {
  return client.isRunning() || client.state === State.Starting;
}
