// A file in the user's cache folder. Whatever goes wrong here costs only a recompile, and is not reported.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

const WRITABLE_BY_OTHERS = 0o022;

/** Ends the name of an entry that is still being written. */
export const UNFINISHED = '.unfinished-entry';

/** Windows has no owner or mode to look at; there the folder's access list protects it. */
function isPrivate({ uid, mode }: Stats): boolean {
  return process.getuid === undefined || (uid === process.getuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

/**
 * Damaged content could crash V8 or change a program, so the file holds it twice: comparing the copies takes a
 * fraction of the time that loading a checksum library does.
 */
export class CacheEntry {
  constructor(
    private readonly folder: string | undefined,
    private readonly key: string,
    private readonly extension: string,
  ) {}

  read(): Buffer | undefined {
    if (this.folder === undefined) return undefined;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(join(this.folder, this.key + this.extension), 'r');
      if (!isPrivate(fstatSync(descriptor))) return undefined;
      const bytes = readFileSync(descriptor);
      const content = bytes.subarray(0, bytes.length >> 1);
      return content.length > 0 && content.equals(bytes.subarray(content.length)) ? content : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** `makeContent` is called only if there is somewhere to put the result. */
  write(makeContent: () => Buffer): void {
    if (this.folder === undefined) return;
    const temporary = join(this.folder, `${this.key}.${process.pid}${UNFINISHED}`);
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const descriptor = openSync(temporary, 'wx', 0o600);
      try {
        const content = makeContent();
        writeFileSync(descriptor, Buffer.concat([content, content]));
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, join(this.folder, this.key + this.extension));
    } catch {
      removeQuietly(temporary);
    }
  }
}

function removeQuietly(path: string): void {
  try {
    rmSync(path);
  } catch {
    // It was never made.
  }
}
