// The entry point in a browser, as on vscode.dev and github.dev.
import { type ExtensionContext, Uri } from 'vscode';
import { type BaseLanguageClient, LanguageClient } from 'vscode-languageclient/browser';
import type { StartReport } from '../../server/src/browser/protocol';
import { activateVirtual } from '../virtual/activate';

let client: BaseLanguageClient | undefined;
let worker: Worker | undefined;

export function activate(context: ExtensionContext): void {
  const script = Uri.joinPath(context.extensionUri, 'dist/worker-server.js').toString(true);
  client = activateVirtual(
    context,
    (options) => new LanguageClient('pir', 'PIR', () => startServer(script), options),
  );
}

function startServer(script: string): Promise<Worker> {
  // A server that hung has not ended by itself.
  worker?.terminate();
  const started = (worker = new Worker(script));
  return new Promise((resolve, reject) => {
    started.onerror = ({ message }): void => reject(new Error(message));
    started.onmessage = ({ data }: MessageEvent<StartReport>): void =>
      data.isReady ? resolve(started) : reject(new Error(data.cause));
  });
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
