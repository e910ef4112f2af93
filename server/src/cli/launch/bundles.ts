// Runs the bundles that scripts/run-bundles.mjs makes, with the code that V8 compiled for them in earlier runs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { CodeCache } from '../cache/code-cache';
import { cacheFolder } from '../cache/entry';

/** The build ends a bundle with a line that holds the hash of the content of both. */
const DIGEST_LENGTH = 32;

/** Node's modules that take milliseconds to load, and that few programs need. Import them by name, not with `*`. */
const DEFERRED_MODULES: ReadonlySet<string> = new Set(
  ['child_process', 'crypto', 'module', 'os', 'tty', 'worker_threads'].map((name) => `node:${name}`),
);

/** How one bundle names a module that lies in the other. */
const OWN_MODULE = 'server/src/';

function deferred(load: () => object): object {
  return new Proxy({}, { get: (_, key): unknown => Reflect.get(load(), key) });
}

/** What the build wraps a bundle in. `noteFeatures` is given a word for each kind of work that the run has done. */
type Start = (
  require: (name: string) => object,
  path: string,
  folder: string,
  digest: string,
  noteFeatures: (features: readonly string[]) => void,
  offerModule: (name: string, exports: object) => void,
) => void;

export class RunBundles {
  private features: readonly string[] = [];
  private digest: string | undefined = undefined;
  private readonly offered = new Map<string, object>();
  private readonly cacheFolder = cacheFolder();

  constructor(
    private readonly folder: string,
    /** Runs of the same usage share their compiled code. */
    private readonly usage: string,
    /** V8 takes code only under the flags that it was saved with, so this must set each one that a bundle touches. */
    private readonly setFlags: () => void,
  ) {}

  start(name: 'run' | 'front-end'): void {
    const path = join(this.folder, `${name}.js`);
    // The build escapes all that is not ASCII, and this decoding is only a copy.
    const source = readFileSync(path).toString('latin1');
    const digest = source.trimEnd().slice(-DIGEST_LENGTH);
    if (digest !== (this.digest ??= digest))
      throw new Error(`${path} is from another build; pir-tools may have been updated while the program ran`);
    const key = [name, this.usage, digest, process.version, process.versions.v8, process.arch].join('-');
    const start = this.compile(
      source,
      path,
      new CodeCache(this.cacheFolder, key),
    ).runInThisContext() as Start;
    start(
      (required) => this.require(required),
      path,
      this.folder,
      digest,
      (features) => (this.features = features),
      (offered, exports) => this.offered.set(offered, exports),
    );
  }

  private compile(source: string, path: string, cache: CodeCache): Script {
    const saved = cache.read();
    this.setFlags();
    const script = new Script(source, { filename: path, cachedData: saved?.code });
    const savedFeatures = script.cachedDataRejected ? undefined : saved?.features;
    // V8 gives only the functions that it has compiled, in this run or for the saved code.
    process.once('exit', (exitCode) => {
      const allFeatures = new Set([...(savedFeatures ?? []), ...this.features]);
      if (exitCode !== 0 || allFeatures.size === savedFeatures?.length) return;
      this.setFlags();
      cache.write([...allFeatures], () => script.createCachedData());
    });
    return script;
  }

  private require(name: string): object {
    if (name.startsWith(OWN_MODULE)) return this.offered.get(name) ?? deferred(() => this.ofFrontEnd(name));
    const load = (): object => module.require(name) as object;
    return DEFERRED_MODULES.has(name) ? deferred(load) : load();
  }

  private ofFrontEnd(name: string): object {
    if (!this.offered.has(name)) this.start('front-end');
    return this.offered.get(name) as object;
  }
}
