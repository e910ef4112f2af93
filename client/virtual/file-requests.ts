// Reads files for the server. Only the workspace's folders are read, whatever a program includes.
import { Disposable, FileSystemError, FileType, type Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { type FolderEntry, READ_FILE, READ_FOLDER, type ReadParams } from '../../server/src/browser/protocol';

/** Following it could lead round in a circle, and a virtual file system can't say where it leads. */
const LINKED_FOLDER = FileType.Directory | FileType.SymbolicLink;

export function registerFileRequests(client: BaseLanguageClient): Disposable {
  async function inWorkspace<Content>(
    { uri }: ReadParams,
    read: (uri: Uri) => Thenable<Content>,
  ): Promise<Content | null> {
    const target = client.protocol2CodeConverter.asUri(uri);
    try {
      return workspace.getWorkspaceFolder(target) === undefined ? null : await read(target);
    } catch (error) {
      if (error instanceof FileSystemError && error.code === 'FileNotFound') return null;
      throw error;
    }
  }
  return Disposable.from(
    client.onRequest(READ_FILE, (params: ReadParams) => inWorkspace(params, readFile)),
    client.onRequest(READ_FOLDER, (params: ReadParams) => inWorkspace(params, readFolder)),
  );
}

/** A copy, as the bytes may be a view of a larger buffer, all of which would be sent. */
async function readFile(file: Uri): Promise<Uint8Array> {
  return new Uint8Array(await workspace.fs.readFile(file));
}

async function readFolder(folder: Uri): Promise<FolderEntry[]> {
  const entries = await workspace.fs.readDirectory(folder);
  return entries
    .filter(([, type]) => type !== LINKED_FOLDER)
    .map(([name, type]) => [name, type === FileType.Directory]);
}
