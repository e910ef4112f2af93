// The entry point of `worker-server.js`: the language server in a worker, on the editor's file system.
// The build puts the modules of node/ in place of Node's own.
import { setImmediate } from 'node:timers/promises';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { URI } from 'vscode-uri';
import { indexProgram } from '../ide';
import { serve } from '../lsp/serve';
import { initializeParser } from '../syntax/parser';
import { FileMirror } from './file-mirror';
import { mount } from './node/fs';
import { type FolderEntry, READ_FILE, READ_FOLDER, type ReadParams, type StartReport } from './protocol';

declare const self: ConstructorParameters<typeof BrowserMessageReader>[0] & { close(): void };

function paramsFor(path: string): ReadParams {
  return { uri: URI.file(path).toString() };
}

const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));
const mirror = new FileMirror({
  readFile: async (path) =>
    (await connection.sendRequest<Uint8Array | null>(READ_FILE, paramsFor(path))) ?? undefined,
  async readFolder(path) {
    const entries = await connection.sendRequest<FolderEntry[] | null>(READ_FOLDER, paramsFor(path));
    return entries === null ? undefined : new Map(entries);
  },
});
mount(mirror);
connection.onExit(() => self.close());

void initializeParser().then(
  () => {
    serve(connection, {
      drained: () => setImmediate(),
      async index(job, files) {
        // There is no second thread, so requests get their turn between two programs.
        await setImmediate();
        return mirror.completeInBackground(() => indexProgram(job, files));
      },
      fetchedFiles: mirror,
    });
    self.postMessage({ isReady: true } satisfies StartReport);
  },
  (error: unknown) => self.postMessage({ isReady: false, cause: String(error) } satisfies StartReport),
);
