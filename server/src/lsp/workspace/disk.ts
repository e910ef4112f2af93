import { basename, dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Workspace } from '../../ide';
import { IGNORE_FILES } from '../../source/ignored-files';
import { forgetLinks, isWithin, pathKey, spelledKey } from '../../source/platform/paths';
import { PROJECT_FILE } from '../../source/options';
import { findSourceFiles, type FoundFile, type Search } from '../../source/platform/source-files';
import type { FetchedFiles } from '../platform';

/** How long a scan may keep a request waiting. */
const SLICE_MS = 8;
const RULE_FILES = new Set([...IGNORE_FILES, PROJECT_FILE]);

/** Keeps the workspace's list of files in sync with the disk. Scans run one after another. */
export class Disk {
  /** Those in the workspace folders, by `pathKey`. */
  private readonly known = new Map<string, FoundFile>();
  private lastScan: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly folderPaths: () => readonly string[],
    private readonly fetchedFiles: FetchedFiles | undefined,
  ) {}

  /** Rescans every folder, which also finds changes that no watcher reported. */
  scanFolders(): Promise<void> {
    return this.inTurn(() => this.scan(undefined));
  }

  /** For a file outside the folders, the files beside it are those that may include it. */
  scanBeside(path: string): Promise<void> {
    return this.inTurn(() =>
      this.forEachFile({ folder: dirname(path), depth: 'shallow' }, (file) =>
        this.workspace.addFile(file.path),
      ),
    );
  }

  /** Takes files and folders that were created, changed or deleted. A moved folder comes without its files. */
  applyChanges(paths: readonly string[]): Promise<void> {
    forgetLinks();
    for (const path of paths) this.workspace.changedOnDisk(path);
    const affected = paths.map((path) => (RULE_FILES.has(basename(path)) ? dirname(path) : path));
    return this.inTurn(() => this.scan(affected));
  }

  /** Resolves when the scans that have been asked for are done. */
  async scanned(): Promise<void> {
    await this.lastScan;
  }

  private inTurn(scan: () => Promise<void>): Promise<void> {
    const done = this.lastScan.then(scan);
    this.lastScan = Promise.allSettled([done]);
    return done;
  }

  private async scan(only: readonly string[] | undefined): Promise<void> {
    if (only === undefined) forgetLinks();
    const isCovered = only ? coverageOf(only) : (): boolean => true;
    const unseen = new Set(
      [...this.known].filter(([, { path }]) => isCovered(spelledKey(path))).map(([key]) => key),
    );
    for (const folder of this.folderPaths()) {
      const isWhole = isCovered(spelledKey(folder));
      const inside = only?.filter((path) => isWithin(spelledKey(path), spelledKey(folder)));
      if (!isWhole && inside?.length === 0) continue;
      await this.forEachFile({ folder, depth: 'deep', only: isWhole ? undefined : inside }, (file) => {
        unseen.delete(pathKey(file.path));
        this.noteFound(file, only === undefined);
      });
    }
    for (const [key, { path }] of this.known) {
      if (!unseen.has(key)) continue;
      this.known.delete(key);
      // The path may have been a link, which no longer leads to that key.
      this.workspace.removeFile(key);
      this.workspace.changedOnDisk(path);
    }
  }

  private async forEachFile(search: Search, visit: (file: FoundFile) => void): Promise<void> {
    await this.fetchedFiles?.completeInBackground(() => [...findSourceFiles(search)]);
    let sliceEnd = performance.now() + SLICE_MS;
    for (const file of findSourceFiles(search)) {
      if (file) visit(file);
      if (performance.now() < sliceEnd) continue;
      await setImmediate();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }

  private noteFound(file: FoundFile, mayBeUnreported: boolean): void {
    const key = pathKey(file.path);
    const isChanged = this.known.get(key)?.stamp !== file.stamp;
    this.known.set(key, file);
    if (isChanged && mayBeUnreported) this.workspace.changedOnDisk(file.path);
    if (isChanged || !this.workspace.programs.has(file.path)) this.workspace.addFile(file.path);
  }
}

/** Tells whether a `spelledKey` is one of these paths or lies below one. */
function coverageOf(paths: readonly string[]): (key: string) => boolean {
  const keys = new Set(paths.map(spelledKey));
  const isCovered = (key: string): boolean =>
    keys.has(key) || (dirname(key) !== key && isCovered(dirname(key)));
  return isCovered;
}
