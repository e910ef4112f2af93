// Where files can be read only through the editor, the extension edits and runs nothing.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { BUNDLED_SCHEME } from '../../server/src/browser/protocol';
import { declareCommands } from '../capabilities';
import { registerEditing } from '../editing';
import { filesChangedEvent } from '../files-changed';
import { clientOptions } from '../language-client';
import { PirPresence } from '../pir-presence';
import { registerFileRequests } from './file-requests';
import { Mounts } from './mounts';
import { registerRefusals } from './refusals';

export function activateVirtual(
  context: ExtensionContext,
  createClient: (options: LanguageClientOptions) => BaseLanguageClient,
): BaseLanguageClient {
  const mounts = new Mounts();
  const client = createClient({
    ...clientOptions(),
    uriConverters: {
      code2Protocol: (uri) => mounts.toServer(uri),
      protocol2Code: (uri) => mounts.toEditor(uri),
    },
  });
  declareCommands(client, []);
  context.subscriptions.push(
    registerEditing(client, filesChangedEvent(client)),
    registerFileRequests(client),
    registerRefusals(),
    workspace.registerTextDocumentContentProvider(BUNDLED_SCHEME, {
      provideTextDocumentContent: async ({ path }) =>
        new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, path))),
    }),
    // The client shows the user why it could not start.
    new PirPresence(() => void client.start().catch(() => undefined)),
  );
  return client;
}
