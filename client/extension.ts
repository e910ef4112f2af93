import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerDebugger } from './debugging';
import { registerExpandMacro } from './expand-macro';
import { registerIncluder } from './includer';
import { createLanguageClient } from './language-client';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const pirCommand = context.asAbsolutePath('dist/pir.js');
  client = createLanguageClient(pirCommand);
  context.subscriptions.push(registerExpandMacro(client), registerDebugger(client, pirCommand));
  context.subscriptions.push(registerIncluder(client));

  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
