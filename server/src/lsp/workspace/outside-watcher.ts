import { existsSync, type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathKey } from '../../source/platform/paths';
import { type OutsideWatch } from '../platform';

/** Saving a file gives several events. */
const QUIET_MS = 50;
/** The operating system limits file watches. Beyond this many folders, a change is noticed at the next save. */
const MAX_FOLDERS = 200;

/** Watches what programs read or look for outside the workspace folders, which a client does not. */
export class OutsideWatcher implements OutsideWatch {
  private readonly watchers = new Map<string, FSWatcher>();
  private paths: ReadonlySet<string> = new Set();
  /** Those paths, and the missing folders on the way to them. */
  private wanted = new Set<string>();
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (paths: string[]) => void) {}

  follow(paths: ReadonlySet<string>): void {
    if (paths.size === this.paths.size && [...paths].every((path) => this.paths.has(path))) return;
    this.paths = paths;
    this.renewWatchers();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.follow(new Set());
  }

  private renewWatchers(): void {
    const folders = new Set<string>();
    this.wanted = new Set();
    for (let path of this.paths) {
      for (; !existsSync(dirname(path)) && dirname(path) !== path; path = dirname(path))
        this.wanted.add(path);
      this.wanted.add(path);
      if (folders.size < MAX_FOLDERS) folders.add(dirname(path));
    }
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
    for (const folder of folders) {
      if (!this.watchers.has(folder)) this.startWatching(folder);
    }
  }

  private startWatching(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, (_event, name) =>
        this.note(join(folder, name ?? '')),
      );
      watcher.on('error', () => this.watchers.delete(folder));
      this.watchers.set(folder, watcher);
    } catch {
      // The folder may not be read, or the system has no watch left.
    }
  }

  private note(path: string): void {
    if (!this.wanted.has(pathKey(path)) && !this.watchers.has(path)) return;
    this.changed.add(path);
    this.timer ??= setTimeout(() => {
      const paths = [...this.changed];
      this.changed.clear();
      this.timer = undefined;
      // A folder that was missing may be there now.
      this.renewWatchers();
      this.onChange(paths);
    }, QUIET_MS).unref();
  }
}
