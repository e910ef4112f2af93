// The features that need only the language server, and so work in every kind of window.
import { Disposable, type Event } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { registerBytecodeEditor } from './bytecode/editor';
import { registerListings } from './bytecode/listings';
import { declinePullDiagnostics } from './capabilities';
import { registerExpandMacro } from './expand-macro';
import { registerIncluder } from './includer';
import { registerServerStatus } from './server-status';
import { registerTestLanguage } from './testing/test-language';

/** Must be called before the client starts. */
export function registerEditing(client: BaseLanguageClient, onFilesChanged: Event<void>): Disposable {
  declinePullDiagnostics(client);
  return Disposable.from(
    registerIncluder(client),
    registerServerStatus(client),
    registerExpandMacro(client, onFilesChanged),
    registerListings(client, onFilesChanged),
    registerBytecodeEditor(),
    registerTestLanguage(),
  );
}
