import { type ExtensionContext, type TextDocument, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerDebugger } from './debugging';
import { isSourceDocument } from './documents';
import { registerExpandMacro } from './expand-macro';
import { registerIncluder } from './includer';
import { createLanguageClient } from './language-client';
import { PirCommand } from './pir-command';
import { registerServerStatus } from './server-status';
import { registerTasks } from './tasks';
import { registerTestExplorer } from './testing/explorer';
import { registerTestLanguage } from './testing/test-language';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const pir = new PirCommand(context.asAbsolutePath('dist/pir.js'));
  client = createLanguageClient(pir);
  context.subscriptions.push(
    registerIncluder(client),
    registerServerStatus(client),
    registerExpandMacro(client),
    registerDebugger(client, pir),
    registerTasks(pir),
    registerTestExplorer(pir),
    registerTestLanguage(),
  );
  await startOnceNeeded(client, context);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

/** `.t` files activate the extension too, and a Perl project has no use for the server. */
async function startOnceNeeded(languageClient: LanguageClient, context: ExtensionContext): Promise<void> {
  const hasSources = async (): Promise<boolean> =>
    (await workspace.findFiles('**/*.pir', undefined, 1)).length > 0;
  const opening = workspace.onDidOpenTextDocument((document: TextDocument) => {
    if (isSourceDocument(document)) void start();
  });
  const start = (): Promise<void> => {
    opening.dispose();
    return languageClient.start();
  };
  context.subscriptions.push(opening);
  if (workspace.textDocuments.some(isSourceDocument) || (await hasSources())) await start();
}
