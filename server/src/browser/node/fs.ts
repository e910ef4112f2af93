// Stands in for the parts of `node:fs` that source/platform/ reads with. There are no links and no devices.
import { basename, dirname } from 'node:path';
import type { FileMirror, Listing, MirroredFile } from '../file-mirror';
import { BUNDLED_SCHEME } from '../protocol';
import { Buffer } from './buffer';

/** The build defines it: the files that ship with pir-tools, in Base64, by their path in the package. */
declare const BUNDLED_FILES: Readonly<Record<string, string>>;

const BUNDLED_ROOT = `/${BUNDLED_SCHEME}`;

interface Status {
  readonly size: number;
  readonly mtimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

type Files = Pick<FileMirror, 'fileAt' | 'listingOf'>;

const bundledListings = new Map<string, Map<string, boolean>>();
for (const name of Object.keys(BUNDLED_FILES)) {
  const file = `${BUNDLED_ROOT}/${name}`;
  for (let path = file; path !== BUNDLED_ROOT; path = dirname(path)) {
    const listing = bundledListings.get(dirname(path)) ?? new Map<string, boolean>();
    bundledListings.set(dirname(path), listing.set(basename(path), path !== file));
  }
}

const bundledFiles: Files = {
  fileAt: (path) => ({
    content: Buffer.from(BUNDLED_FILES[path.slice(BUNDLED_ROOT.length + 1)], 'base64'),
    version: 0,
  }),
  listingOf: (folder) => bundledListings.get(folder),
};

let editorFiles: Files | undefined;

export function mount(files: Files): void {
  editorFiles = files;
}

function filesAt(path: string): Files | undefined {
  return `${path}/`.startsWith(`${BUNDLED_ROOT}/`) ? bundledFiles : editorFiles;
}

/** The folder's listing spares a request for each of the many paths that a search tries. */
function entryAt(path: string): MirroredFile | 'folder' | undefined {
  const files = filesAt(path);
  const isFolder = files?.listingOf(dirname(path))?.get(basename(path));
  if (isFolder === undefined) return undefined;
  return isFolder ? 'folder' : files?.fileAt(path);
}

function statusOf(isFolder: boolean, file?: MirroredFile): Status {
  return {
    size: file?.content instanceof Uint8Array ? file.content.length : 0,
    mtimeMs: file?.version ?? 0,
    isFile: () => !isFolder,
    isDirectory: () => isFolder,
    isSymbolicLink: () => false,
  };
}

function absence(path: string, syscall: string): Error {
  return Object.assign(new Error(`there is no ${path}`), { code: 'ENOENT', syscall });
}

export function statSync(path: string, { throwIfNoEntry = true } = {}): Status | undefined {
  const entry = entryAt(path);
  if (entry !== undefined) return entry === 'folder' ? statusOf(true) : statusOf(false, entry);
  if (throwIfNoEntry) throw absence(path, 'stat');
  return undefined;
}

/** It is asked only whether a path is a link, which is not worth a fetch. */
export function lstatSync(): undefined {
  return undefined;
}

export function realpathSync(path: string): string {
  return path;
}

export function existsSync(path: string): boolean {
  return entryAt(path) !== undefined;
}

export function readFileSync(path: string): Uint8Array {
  const entry = entryAt(path);
  if (entry === undefined || entry === 'folder') throw absence(path, 'open');
  if (entry.content instanceof Error) throw entry.content;
  return Buffer.from(entry.content.buffer as ArrayBuffer, entry.content.byteOffset, entry.content.length);
}

export function readdirSync(folder: string, { withFileTypes = false } = {}): unknown[] {
  const listing: Listing | undefined = filesAt(folder)?.listingOf(folder);
  if (listing === undefined) throw absence(folder, 'scandir');
  return Array.from(listing, ([name, isFolder]) => (withFileTypes ? { name, ...statusOf(isFolder) } : name));
}
