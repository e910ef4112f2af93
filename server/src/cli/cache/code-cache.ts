// Keeps the code that V8 compiled for a bundle.
import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CacheEntry, UNFINISHED } from './entry';

const EXTENSION = '.v8-code';
const MOST_ENTRIES = 16;
/** An entry that is unfinished for longer was left by a run that was killed. */
const LONGEST_WRITE_MS = 60 * 60 * 1000;

export interface SavedCode {
  readonly code: Buffer;
  /** What the runs that compiled it made use of. */
  readonly features: readonly string[];
}

/** The code comes first, where it is aligned as V8 wants it. A last line lists the features. */
export class CodeCache {
  private readonly entry: CacheEntry;

  constructor(
    private readonly folder: string | undefined,
    key: string,
  ) {
    this.entry = new CacheEntry(folder, key, EXTENSION);
  }

  read(): SavedCode | undefined {
    const content = this.entry.read();
    if (content === undefined) return undefined;
    const end = content.lastIndexOf('\n');
    const list = content.toString('latin1', end + 1);
    return { code: content.subarray(0, end), features: list === '' ? [] : list.split(' ') };
  }

  write(features: readonly string[], makeCode: () => Buffer): void {
    this.entry.write(() => Buffer.concat([makeCode(), Buffer.from(`\n${features.join(' ')}`)]));
    if (this.folder !== undefined) removeOldEntries(this.folder);
  }
}

function newestFirst(folder: string, extension: string): { path: string; time: number }[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => ({ path: join(folder, name), time: lstatSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
}

function removeOldEntries(folder: string): void {
  try {
    const surplus = newestFirst(folder, EXTENSION).slice(MOST_ENTRIES);
    const abandoned = newestFirst(folder, UNFINISHED).filter(
      ({ time }) => time < Date.now() - LONGEST_WRITE_MS,
    );
    for (const { path } of [...surplus, ...abandoned]) rmSync(path, { force: true });
  } catch {
    // Another run is tidying up too, or the folder can't be used.
  }
}
