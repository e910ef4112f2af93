import { stat } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { glob } from 'tinyglobby';
import { FileChangeType, type FileEvent } from 'vscode-languageserver';
import type { Workspace } from '../ide/workspace';
import { pathOf } from './documents';

const SOURCE_EXTENSIONS = ['.pir', '.pasm'];
const SKIPPED_FOLDER = /[\\/](node_modules|\.git)([\\/]|$)/;

/** Tells the workspace of the source files in a folder, giving way to requests as it goes. */
export async function scanFolder(
  workspace: Workspace,
  folder: string,
  depth: 'shallow' | 'deep',
): Promise<void> {
  const patterns = SOURCE_EXTENSIONS.map((extension) => `${depth === 'deep' ? '**/' : ''}*${extension}`);
  const names = await glob(patterns, {
    cwd: folder,
    ignore: ['**/node_modules'],
    followSymbolicLinks: false,
  });
  for (const name of names) {
    workspace.addFile(resolve(folder, name));
    await setImmediate();
  }
}

export async function applyFileEvents(workspace: Workspace, events: readonly FileEvent[]): Promise<void> {
  const created: string[] = [];
  for (const { uri, type } of events) {
    const path = pathOf(uri);
    workspace.changedOnDisk(path);
    if (type === FileChangeType.Created && !SKIPPED_FOLDER.test(path)) created.push(path);
  }
  for (const path of created) {
    // A folder that is moved in comes as one event, with none for its files.
    const status = await stat(path).catch(() => undefined);
    if (status?.isDirectory()) await scanFolder(workspace, path, 'deep');
    else if (SOURCE_EXTENSIONS.includes(extname(path))) workspace.addFile(path);
  }
}
