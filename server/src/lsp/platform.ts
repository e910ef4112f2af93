// What differs between the server in a Node process and the server in a worker on the editor's file system.
import type { IndexedProgram, IndexJob } from '../ide';
import type { OverlayFiles } from '../source/files';

export interface ServerPlatform {
  /** Resolves once the messages that have arrived are handled. */
  drained(): Promise<void>;
  /** Is given one job at a time. */
  index(job: IndexJob, files: OverlayFiles): Promise<IndexedProgram>;
  /** For the files outside the workspace folders, which a client does not watch. */
  watchOutside?(onChange: (paths: string[]) => void): OutsideWatch;
  /** Left out where files can be read at once. */
  readonly fetchedFiles?: FetchedFiles;
}

export interface OutsideWatch {
  /** Replaces the paths, each of which is a `pathKey`. */
  follow(paths: ReadonlySet<string>): void;
  stop(): void;
}

/** Files that take time to get. Reading one starts its fetch, and it seems absent until it has come. */
export interface FetchedFiles {
  /** The listener is told of a file or folder that was taken for absent. */
  onArrival(listener: (path: string) => void): void;
  /** Repeats the work until no file that anything has read is still to come. */
  complete<Result>(work: () => Result): Promise<Result>;
  /** The same, for work that keeps nothing between two calls. Its fetches hold up no others. */
  completeInBackground<Result>(work: () => Result): Promise<Result>;
  /** Gets files and folders again, after they have changed. */
  refresh(paths: readonly string[]): Promise<void>;
}
