// Keeps the code that V8 compiled for a bundle.
import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CacheEntry } from './entry';

const EXTENSION = '.v8-code';
const MOST_ENTRIES = 16;

export class CodeCache extends CacheEntry {
  constructor(folder: string | undefined, key: string) {
    super(folder, key, EXTENSION);
  }

  override write(makeCode: () => Buffer): void {
    super.write(makeCode);
    if (this.folder !== undefined) removeOldEntries(this.folder);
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
