// Keeps V8's compiled code on disk. Whatever goes wrong here costs only a recompile, and is not reported.
import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { isAbsolute, join } from 'node:path';

const EXTENSION = '.v8-code';
const MOST_ENTRIES = 16;
const WRITABLE_BY_OTHERS = 0o022;

/** Undefined if the user has no such folder, or has turned the cache off with an empty `PIR_CACHE_DIR`. */
export function cacheFolder(env = process.env, platform = process.platform): string | undefined {
  if (env.PIR_CACHE_DIR !== undefined) return env.PIR_CACHE_DIR || undefined;
  const inHome = (...parts: string[]): string | undefined => env.HOME && join(env.HOME, ...parts);
  let base = env.XDG_CACHE_HOME || inHome('.cache');
  if (platform === 'darwin') base = inHome('Library', 'Caches');
  if (platform === 'win32') base = env.LOCALAPPDATA;
  return base && isAbsolute(base) ? join(base, 'pir-tools', 'code') : undefined;
}

/** Windows has no owner or mode to look at; there the folder's access list protects it. */
function isPrivate({ uid, mode }: Stats): boolean {
  return process.getuid === undefined || (uid === process.getuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

/**
 * One entry. V8 crashes on damaged code, so the file holds it twice: comparing the copies takes a
 * fraction of the time that loading a checksum library does.
 */
export class CodeCache {
  constructor(
    private readonly folder: string | undefined,
    private readonly key: string,
  ) {}

  read(): Buffer | undefined {
    if (this.folder === undefined) return undefined;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(join(this.folder, this.key + EXTENSION), 'r');
      if (!isPrivate(fstatSync(descriptor))) return undefined;
      const bytes = readFileSync(descriptor);
      const code = bytes.subarray(0, bytes.length >> 1);
      return code.length > 0 && code.equals(bytes.subarray(code.length)) ? code : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** `makeCode` is called only if there is somewhere to put the result. */
  write(makeCode: () => Buffer): void {
    if (this.folder === undefined) return;
    const temporary = join(this.folder, `${this.key}.${process.pid}${EXTENSION}`);
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const descriptor = openSync(temporary, 'wx', 0o600);
      try {
        const code = makeCode();
        writeFileSync(descriptor, Buffer.concat([code, code]));
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, join(this.folder, this.key + EXTENSION));
    } catch {
      // A file that is left behind goes with the old entries.
    }
    removeOldEntries(this.folder);
  }
}

function removeOldEntries(folder: string): void {
  try {
    const entries = readdirSync(folder)
      .filter((name) => name.endsWith(EXTENSION))
      .map((name) => ({ path: join(folder, name), time: lstatSync(join(folder, name)).mtimeMs }));
    entries.sort((a, b) => b.time - a.time);
    for (const { path } of entries.slice(MOST_ENTRIES)) rmSync(path, { force: true });
  } catch {
    // Another run is tidying up too, or the folder can't be used.
  }
}
