// How the server in a worker reads the editor's files. The extension answers these requests.

/** The server knows each file by a `file:` URI, whose first folder stands for the editor's scheme. Ours have this one. */
export const BUNDLED_SCHEME = 'pir-bundled';

/** The worker's first message. The protocol starts after it, since the parser loads asynchronously. */
export type StartReport = { readonly isReady: true } | { readonly isReady: false; readonly cause: string };

export interface ReadParams {
  readonly uri: string;
}

export type FolderEntry = readonly [name: string, isFolder: boolean];

/** Gives a `Uint8Array`, or null for no such file. Messages between workers are cloned, so they can hold bytes. */
export const READ_FILE = 'pir/readFile';

/** Gives a `FolderEntry` for each entry, or null for no such folder. */
export const READ_FOLDER = 'pir/readFolder';
