// The editor's files, as far as the server has asked for them. Analysis reads files synchronously, and the editor can
// only answer later, so work that met an unknown file is done again once that file has come.
import { dirname } from 'node:path';
import limitConcurrency, { type LimitFunction } from 'p-limit';
import type { FetchedFiles } from '../lsp/platform';

/** By name, whether each entry is a folder. */
export type Listing = ReadonlyMap<string, boolean>;

export interface MirroredFile {
  /** An error if it is there and can't be read. */
  readonly content: Uint8Array | Error;
  /** Differs each time that the file is fetched. */
  readonly version: number;
}

/** Each gives undefined if nothing of its kind is there. */
export interface FileSource {
  readFile(path: string): Promise<Uint8Array | undefined>;
  readFolder(path: string): Promise<Listing | undefined>;
}

/** Each fetch may be a request to a remote repository. */
const FETCHES_AT_ONCE = 16;

/** The files, or the listings. */
class Store<Value> {
  readonly values = new Map<string, Value | undefined>();
  private readonly fetches = new Map<string, Promise<void>>();

  constructor(private readonly read: (path: string) => Promise<Value | undefined>) {}

  /** The paths that have been fetched, or are being. */
  get paths(): string[] {
    return [...this.fetches.keys()];
  }

  fetch(path: string): Promise<void> {
    return this.fetches.get(path) ?? this.fetchAgain(path);
  }

  /** It waits for an earlier fetch, whose older answer must not come last. */
  fetchAgain(path: string): Promise<void> {
    const earlier = this.fetches.get(path) ?? Promise.resolve();
    const done = earlier.then(async () => void this.values.set(path, await this.read(path)));
    this.fetches.set(path, done);
    return done;
  }
}

export class FileMirror implements FetchedFiles {
  private readonly files: Store<MirroredFile>;
  private readonly listings: Store<Listing>;
  private readonly inForeground: LimitFunction = limitConcurrency(FETCHES_AT_ONCE);
  private readonly inBackground: LimitFunction = limitConcurrency(FETCHES_AT_ONCE);
  /** What something has taken for absent, and may remember so. */
  private readonly awaited = new Map<string, Promise<void>>();
  /** Set while background work runs. */
  private backgroundFetches: Map<string, Promise<void>> | undefined;
  private listener: ((path: string) => void) | undefined;

  constructor(source: FileSource) {
    let version = 0;
    this.files = new Store(async (path) => {
      const content = await source.readFile(path).catch((error: Error) => new Error(error.message));
      return content && { content, version: ++version };
    });
    // As on a disk, a folder that can't be read is empty.
    this.listings = new Store((path) => source.readFolder(path).catch(() => undefined));
  }

  /** For a path that its folder's listing has. */
  fileAt(path: string): MirroredFile | undefined {
    return this.valueAt(this.files, path);
  }

  listingOf(folder: string): Listing | undefined {
    return this.valueAt(this.listings, folder);
  }

  onArrival(listener: (path: string) => void): void {
    this.listener = listener;
  }

  async complete<Result>(work: () => Result): Promise<Result> {
    for (;;) {
      while (this.awaited.size > 0) await Promise.all(this.awaited.values());
      // A failure, too, may come of a file that is missing.
      const outcome = new Promise<Result>((resolve) => resolve(work()));
      if (this.awaited.size === 0) return outcome;
      await Promise.allSettled([outcome]);
    }
  }

  async completeInBackground<Result>(work: () => Result): Promise<Result> {
    for (;;) {
      const fetches = new Map<string, Promise<void>>();
      this.backgroundFetches = fetches;
      try {
        const result = work();
        if (fetches.size === 0) return result;
      } finally {
        this.backgroundFetches = undefined;
      }
      await Promise.all(fetches.values());
    }
  }

  async refresh(paths: readonly string[]): Promise<void> {
    const changed = new Set(paths);
    // A new file may have brought new folders above it.
    const above = new Set(paths.flatMap(withFoldersAbove));
    const isStale = (path: string): boolean =>
      above.has(path) || withFoldersAbove(path).some((each) => changed.has(each));
    const fetches = [this.files, this.listings].flatMap((store) =>
      store.paths.filter(isStale).map((path) => this.inForeground(() => store.fetchAgain(path))),
    );
    await Promise.all(fetches);
  }

  private valueAt<Value>(store: Store<Value>, path: string): Value | undefined {
    if (store.values.has(path)) return store.values.get(path);
    const fetch = (): Promise<void> => store.fetch(path);
    const { backgroundFetches, awaited } = this;
    if (backgroundFetches !== undefined) {
      if (!backgroundFetches.has(path)) backgroundFetches.set(path, this.inBackground(fetch));
    } else if (!awaited.has(path)) {
      const arrival = this.inForeground(fetch).then(() => {
        awaited.delete(path);
        if (store.values.get(path) !== undefined) this.listener?.(path);
      });
      awaited.set(path, arrival);
    }
    return undefined;
  }
}

function withFoldersAbove(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...withFoldersAbove(dirname(path))];
}
