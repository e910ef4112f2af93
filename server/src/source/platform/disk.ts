// Reads the real file system. The front end and ide/ are handed a `FileProvider` instead.
import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeSource, isBinary } from '../decode';
import { type FileProvider, readSource, UnreadableFileError } from '../files';
import type { SourceFile } from '../origin';

const MAX_FILE_BYTES = 64 * 1024 * 1024;

export const IN_USE = 'another program has it open';

const ABSENT_CODES = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

export const diskFiles: FileProvider = {
  read(path) {
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      if (status === undefined || status.isDirectory()) return undefined;
      if (!status.isFile()) throw new Error('it is a device or a pipe, not a file');
      checkSourceSize(status.size);
      const content = decodeSource(readFileSync(path));
      if (isBinary(content.text))
        throw new Error('it is not a text file, or is UTF-16 without a byte order mark');
      return content;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== undefined && ABSENT_CODES.has(code)) return undefined;
      throw new UnreadableFileError(path, code === 'EBUSY' ? IN_USE : message, {
        cause: error,
      });
    }
  },

  readBytes(path) {
    try {
      return isFile(path) ? readFileBytes(path) : undefined;
    } catch {
      // Its permissions forbid reading it.
      return undefined;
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

export function checkSourceSize(byteCount: number): void {
  if (byteCount > MAX_FILE_BYTES)
    throw new Error(`it is over the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB for a source file`);
}

function isFolder(entry: Dirent, folder: string): boolean {
  try {
    return (entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry).isDirectory();
  } catch {
    // The link leads nowhere.
    return false;
  }
}

/** For a file that was there a moment ago. Throws `UnreadableFileError`. */
export function readKnownSource(name: string): SourceFile {
  const file = readSource(name, diskFiles);
  if (file === undefined) throw new UnreadableFileError(name, 'it is gone');
  return file;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // Its folder can't be searched, or the text is not a valid path.
    return false;
  }
}

/** Whether anything is there: a file, a folder or a device. */
export function pathExists(path: string): boolean {
  return existsSync(path);
}

export function readFileBytes(path: string): Uint8Array {
  const bytes = readFileSync(path);
  // Views of a plain array are much cheaper to make than those of a Buffer.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
