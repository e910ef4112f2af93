// The entry point in a browser, as on vscode.dev and github.dev.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import {
  type BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import type { StartReport } from '../../server/src/browser/protocol';
import { activateVirtual } from '../virtual/activate';

let client: BaseLanguageClient | undefined;
let scriptUrl: string | undefined;
let worker: Worker | undefined;

export function activate(context: ExtensionContext): void {
  const script = Uri.joinPath(context.extensionUri, 'dist/worker-server.js');
  client = activateVirtual(
    context,
    (options) => new LanguageClient('pir', 'PIR', () => startServer(script), options),
  );
}

async function startServer(script: Uri): Promise<MessageTransports> {
  // VS Code makes no worker from the address of an extension that is installed on a remote machine.
  const code = new Uint8Array(await workspace.fs.readFile(script));
  scriptUrl ??= URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  // A server that hung has not ended by itself.
  worker?.terminate();
  const started = (worker = new Worker(scriptUrl, { name: 'PIR language server' }));
  const report = await new Promise<StartReport>((resolve) => {
    started.onerror = ({ message }): void => resolve({ isReady: false, cause: message });
    started.onmessage = ({ data }: MessageEvent<StartReport>): void => resolve(data);
  });
  if (!report.isReady) throw new Error(report.cause);
  // The client would not know the worker for one, since VS Code wraps the class.
  return { reader: new BrowserMessageReader(started), writer: new BrowserMessageWriter(started) };
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
