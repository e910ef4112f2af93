import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { CodeCache } from '../cache/code-cache';
import { cacheFolder } from '../cache/entry';

/** The build ends a bundle with a line that holds the hash of its content. */
const DIGEST_LENGTH = 32;

/** Node's modules that take milliseconds to load, and that few programs need. Import them by name, not with `*`. */
const DEFERRED_MODULES: ReadonlySet<string> = new Set(
  ['child_process', 'crypto', 'module', 'os', 'tty', 'worker_threads'].map((name) => `node:${name}`),
);

function requireLazily(name: string): object {
  const load = (): object => module.require(name) as object;
  if (!DEFERRED_MODULES.has(name)) return load();
  return new Proxy({}, { get: (_, key): unknown => Reflect.get(load(), key) });
}

/** What the build wraps a bundle in. It gives `noteFeatures` a word for each kind of work that it has done. */
type Start = (
  require: typeof requireLazily,
  path: string,
  folder: string,
  digest: string,
  noteFeatures: (features: readonly string[]) => void,
) => void;

/**
 * Runs a CommonJS bundle with the code that V8 compiled for it in an earlier run of the same `usage`. V8 takes
 * that only under the flags that it was saved with, so `setFlags` must set each one that the bundle touches.
 */
export function runBundle(path: string, usage: string, setFlags: () => void): void {
  setFlags();
  // The build escapes all that is not ASCII, and this decoding is only a copy.
  const source = readFileSync(path).toString('latin1');
  const digest = source.trimEnd().slice(-DIGEST_LENGTH);
  const cache = new CodeCache(cacheFolder(), [usage, digest, process.version, process.arch].join('-'));
  const saved = cache.read();
  const script = new Script(source, { filename: path, cachedData: saved?.code });
  const savedFeatures = script.cachedDataRejected ? undefined : saved?.features;
  let features: readonly string[] = [];
  // V8 gives only the functions that it has compiled, in this run or for the saved code.
  process.once('exit', (exitCode) => {
    const allFeatures = new Set([...(savedFeatures ?? []), ...features]);
    if (exitCode !== 0 || allFeatures.size === savedFeatures?.length) return;
    setFlags();
    cache.write([...allFeatures], () => script.createCachedData());
  });
  const start = script.runInThisContext() as Start;
  start(requireLazily, path, dirname(path), digest, (noted) => (features = noted));
}
