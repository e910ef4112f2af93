// The entry point on the desktop and on a remote machine, where there is Node.
import { commands, type ExtensionContext } from 'vscode';
import {
  type BaseLanguageClient,
  LanguageClient,
  type MessageTransports,
  TransportKind,
} from 'vscode-languageclient/node';
import { registerShowGeneratedCode } from './annotated/show-generated-code';
import { SourceLaunches } from './annotated/source-launches';
import { registerSourceValues } from './annotated/source-values';
import { registerStartKey } from './annotated/start-key';
import { registerToggleBreakpoint } from './breakpoints';
import { declareCommands } from './capabilities';
import { registerDebugger } from './debugging';
import { isVirtualWorkspace } from './documents';
import { registerEditing } from './editing';
import { filesChangedEvent } from './files-changed';
import { clientOptions } from './language-client';
import { PirCommand } from './pir-command';
import { PirPresence } from './pir-presence';
import { registerProfiler } from './profiling/profile-command';
import { registerProgramToRun } from './program-to-run';
import { registerTasks } from './tasks';
import { registerTestExplorer } from './testing/explorer';
import { registerUnsavedText } from './unsaved-text';
import { activateVirtual } from './virtual/activate';
import { startServerThread } from './virtual/server-thread';

let client: BaseLanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  client = isVirtualWorkspace() ? activateInThread(context) : activateOnDisk(context);
}

function activateInThread(context: ExtensionContext): BaseLanguageClient {
  const startServer = (): Promise<MessageTransports> =>
    startServerThread(context.asAbsolutePath('dist/worker-server.js'));
  return activateVirtual(context, (options) => new LanguageClient('pir', 'PIR', startServer, options));
}

function activateOnDisk(context: ExtensionContext): BaseLanguageClient {
  const pir = new PirCommand(context.asAbsolutePath('dist/pir.js'));
  // As a `module`, the server runs on VS Code's own Node.
  const server = { module: pir.script, args: ['lsp'], transport: TransportKind.stdio };
  const client = new LanguageClient('pir', 'PIR', server, clientOptions());
  declareCommands(client, ['pir.run', 'pir.debug', 'pir.profile']);
  const onFilesChanged = filesChangedEvent(client);
  const launches = new SourceLaunches(client, context.workspaceState);
  context.subscriptions.push(
    registerEditing(client, onFilesChanged),
    registerShowGeneratedCode(client, onFilesChanged),
    registerProgramToRun(client),
    registerDebugger(client, pir, launches),
    registerProfiler(context, client, pir, launches),
    registerStartKey(client, launches, onFilesChanged),
    registerSourceValues(),
    registerUnsavedText(),
    registerToggleBreakpoint(),
  );
  const presence = new PirPresence(() => {
    void commands.executeCommand('setContext', 'pir.workspaceHasPir', true);
    context.subscriptions.push(registerTestExplorer(pir));
    // The client shows the user why it could not start.
    client.start().catch(() => undefined);
  });
  context.subscriptions.push(presence, registerTasks(pir, presence));
  return client;
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
