// Keeps the units of a program's last run, so that the next one need not compile them.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { type Compilation, CompileMemory } from '../../compiler/memory';
import { grammarPath } from '../../syntax/grammar-path';
import { CacheEntry } from './entry';

/** A program's path is hashed to one of this many entries, which bounds the folder without any tidying up. */
const ENTRY_COUNT = 256;
/** Every release uses the same names, so that it replaces the entries of the one before. */
const EXTENSION = '.syntax';

interface Stored {
  /** The build of pir-tools, Node and the grammar that made the units. Any other ignores them. */
  readonly build: string;
  readonly compilations: readonly Compilation[];
}

function entryNumber(path: string): number {
  let number = 0;
  for (let index = 0; index < path.length; index++) number = (number * 31 + path.charCodeAt(index)) % 65_521;
  return number % ENTRY_COUNT;
}

function readStored(entry: CacheEntry): Stored | undefined {
  const content = entry.read();
  try {
    return content && (deserialize(content) as Stored);
  } catch {
    // Another release, or a later Node, may have written it.
    return undefined;
  }
}

export class UnitCache {
  readonly memory: CompileMemory;
  private readonly entry: CacheEntry;
  private readonly build: string;

  /** `buildHash` must change whenever our own code does. */
  constructor(folder: string, programPath: string, buildHash: string) {
    this.entry = new CacheEntry(folder, String(entryNumber(resolve(programPath))), EXTENSION);
    const grammar = statSync(grammarPath);
    this.build = [buildHash, process.version, process.versions.v8, grammar.size, grammar.mtimeMs].join(' ');
    const stored = readStored(this.entry);
    this.memory = new CompileMemory(stored?.build === this.build ? stored.compilations : []);
  }

  save(): void {
    const { hasCompiled, compilations } = this.memory;
    if (hasCompiled) this.entry.write(() => serialize({ build: this.build, compilations } satisfies Stored));
  }
}
