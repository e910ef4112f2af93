import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decodeSource, type FileContent, isBinary } from './decode';
import type { SourceFile } from './origin';
import { pathKey } from './platform/paths';

export type Language = 'pir' | 'pasm';

const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** A file that exists and can't be used. The message names it and says why. */
export class UnreadableFileError extends Error {}

export interface FolderEntry {
  readonly name: string;
  /** Or a link to one. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

export interface FileProvider {
  /** Takes an absolute path. Gives undefined if no file is there; may throw `UnreadableFileError`. */
  read(path: string): FileContent | undefined;
  /** In order of name. Empty for a folder that is not there or can't be read. */
  list(folder: string): readonly FolderEntry[];
}

const ABSENT_CODES = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

export const diskFiles: FileProvider = {
  read(path) {
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      if (!status?.isFile()) return undefined;
      if (status.size > MAX_FILE_BYTES) {
        throw new Error(`it is over the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB for a source file`);
      }
      const content = decodeSource(readFileSync(path));
      if (isBinary(content.text))
        throw new Error('it is not a text file, or is UTF-16 without a byte order mark');
      return content;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== undefined && ABSENT_CODES.has(code)) return undefined;
      throw new UnreadableFileError(`Can't read ${path}: ${message}`, { cause: error });
    }
  },

  list(folder) {
    try {
      return readdirSync(folder, { withFileTypes: true })
        .map((entry) => ({
          name: entry.name,
          isFolder: isFolder(entry, folder),
          isLink: entry.isSymbolicLink(),
        }))
        .sort((left, right) => (left.name < right.name ? -1 : 1));
    } catch {
      // Most of the folders that a search tries do not exist.
      return [];
    }
  },
};

function isFolder(entry: Dirent, folder: string): boolean {
  try {
    return (entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry).isDirectory();
  } catch {
    // The link leads nowhere.
    return false;
  }
}

export const noFiles: FileProvider = { read: () => undefined, list: () => [] };

/** The same folders, with another way to read a file. */
export function readingWith(beneath: FileProvider, read: FileProvider['read']): FileProvider {
  return { read, list: (folder) => beneath.list(folder) };
}

/** Unsaved buffers, which win over the files beneath them. */
export class OverlayFiles implements FileProvider {
  private readonly buffers = new Map<string, FileContent>();

  constructor(private readonly beneath: FileProvider = diskFiles) {}

  /** By `pathKey`. An entry is replaced, never changed. */
  get all(): ReadonlyMap<string, FileContent> {
    return this.buffers;
  }

  set(path: string, text: string): void {
    this.buffers.set(pathKey(path), { text });
  }

  delete(path: string): void {
    this.buffers.delete(pathKey(path));
  }

  read(path: string): FileContent | undefined {
    return this.buffers.get(pathKey(path)) ?? this.beneath.read(path);
  }

  list(folder: string): readonly FolderEntry[] {
    return this.beneath.list(folder);
  }
}

/** Reads the file that a user calls `name`. */
export function readSource(
  name: string,
  files: FileProvider = diskFiles,
  workingDirectory: string = process.cwd(),
): SourceFile | undefined {
  const path = resolve(workingDirectory, name);
  const content = files.read(path);
  return content && { path, name, ...content };
}

/** For a file that was there a moment ago. Throws `UnreadableFileError`. */
export function readKnownSource(name: string): SourceFile {
  const file = readSource(name);
  if (file === undefined) throw new UnreadableFileError(`Can't read ${name}: it is gone`);
  return file;
}

/** Empty for a file that is absent or can't be read. */
export function readText(files: FileProvider, path: string): string {
  try {
    return files.read(path)?.text ?? '';
  } catch (error) {
    if (error instanceof UnreadableFileError) return '';
    throw error;
  }
}

/** Whether or not it can be read. */
export function fileExists(files: FileProvider, path: string): boolean {
  try {
    return files.read(path) !== undefined;
  } catch (error) {
    if (error instanceof UnreadableFileError) return true;
    throw error;
  }
}

export function languageOf(path: string): Language {
  return path.endsWith('.pasm') ? 'pasm' : 'pir';
}
