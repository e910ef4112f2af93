import { commands, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerShowGeneratedCode } from './annotated/show-generated-code';
import { SourceLaunches } from './annotated/source-launches';
import { registerSourceValues } from './annotated/source-values';
import { registerStartKey } from './annotated/start-key';
import { registerToggleBreakpoint } from './breakpoints';
import { registerBytecodeEditor } from './bytecode/editor';
import { registerListings } from './bytecode/listings';
import { registerDebugger } from './debugging';
import { registerExpandMacro } from './expand-macro';
import { filesChangedEvent } from './files-changed';
import { registerIncluder } from './includer';
import { createLanguageClient } from './language-client';
import { PirCommand } from './pir-command';
import { PirPresence } from './pir-presence';
import { registerProfiler } from './profiling/profile-command';
import { registerProgramToRun } from './program-to-run';
import { registerServerStatus } from './server-status';
import { registerTasks } from './tasks';
import { registerTestExplorer } from './testing/explorer';
import { registerTestLanguage } from './testing/test-language';
import { registerUnsavedText } from './unsaved-text';

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const pir = new PirCommand(context.asAbsolutePath('dist/pir.js'));
  client = createLanguageClient(pir);
  const onFilesChanged = filesChangedEvent(client);
  const launches = new SourceLaunches(client, context.workspaceState);
  context.subscriptions.push(
    registerIncluder(client),
    registerServerStatus(client),
    registerExpandMacro(client, onFilesChanged),
    registerShowGeneratedCode(client, onFilesChanged),
    registerListings(client, onFilesChanged),
    registerBytecodeEditor(),
    registerProgramToRun(client),
    registerDebugger(client, pir, launches),
    registerProfiler(context, client, pir, launches),
    registerStartKey(client, launches, onFilesChanged),
    registerSourceValues(),
    registerUnsavedText(),
    registerToggleBreakpoint(),
    registerTestLanguage(),
  );
  const presence = new PirPresence(() => {
    void commands.executeCommand('setContext', 'pir.workspaceHasPir', true);
    context.subscriptions.push(registerTestExplorer(pir));
    // The client shows the user why it could not start.
    client?.start().catch(() => undefined);
  });
  context.subscriptions.push(presence, registerTasks(pir, presence));
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
