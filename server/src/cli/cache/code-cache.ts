// Keeps the code that V8 compiled for a bundle, so that `pir run` starts sooner.
import { lstatSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { cacheFolder } from '../../source/platform/user-folders';
import { CacheEntry, UNFINISHED } from './entry';

const EXTENSION = '.v8-code';
const MOST_ENTRIES = 16;
/** An entry that is unfinished for longer was left by a run that was killed. */
const LONGEST_WRITE_MS = 60 * 60 * 1000;

type ModuleFunction = (module: object, require: NodeJS.Require, path: string, folder: string) => void;

/** Loads a CommonJS bundle as `require` does, and gives its exports. `hash` is that of its text. */
export function loadWithCodeCache(path: string, hash: string): unknown {
  const folder = cacheFolder();
  const key = ['run', hash, process.version, process.versions.v8, process.arch].join('-');
  const entry = new CacheEntry(folder, key, EXTENSION);
  const cachedData = entry.read();
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: path, cachedData });
  if (folder !== undefined && (cachedData === undefined || script.cachedDataRejected)) {
    // V8 saves only the functions that have run, so wait for a whole program to have used them.
    process.once('exit', (exitCode) => {
      if (exitCode !== 0) return;
      entry.write(() => script.createCachedData());
      removeOldEntries(folder);
    });
  }
  const loaded = { exports: {} };
  (script.runInThisContext() as ModuleFunction)(loaded, require, path, dirname(path));
  return loaded.exports;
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
