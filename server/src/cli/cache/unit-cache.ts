// Keeps the units of a program's last run, so that the next one need not start the parser or compile.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { type Compilation, CompileMemory } from '../../compiler/memory';
import { grammarPath } from '../../syntax/grammar-path';
import { CacheEntry } from './entry';

/** Programs share so many entries, which bounds the folder without any tidying up. */
const ENTRY_COUNT = 256;
/** That of earlier releases' entries, which are so replaced and not left behind. */
const EXTENSION = '.syntax';

interface Stored {
  /** Tells the compiler that made the units. */
  readonly compiler: string;
  /** Tells the program's file as it then was. This only decides when the parser starts. */
  readonly program: string;
  /** It met new text although it had not changed, as a compiler does on each run. */
  readonly varies: boolean;
  readonly compilations: readonly Compilation[];
}

function stampOf(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size} ${mtimeMs} ${path}`;
  } catch {
    // Loading the file will say what is wrong with it.
    return '';
  }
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
  /** The run will likely need no parser. */
  readonly isCurrent: boolean;
  private readonly isSameProgram: boolean;
  private readonly entry: CacheEntry;
  private readonly stamps: Pick<Stored, 'compiler' | 'program'>;

  /** `version` must change whenever our own code does. */
  constructor(folder: string, programPath: string, version: string) {
    const path = resolve(programPath);
    this.entry = new CacheEntry(folder, String(entryNumber(path)), EXTENSION);
    this.stamps = {
      compiler: `${version} ${process.version} ${process.versions.v8} ${stampOf(grammarPath)}`,
      program: stampOf(path),
    };
    const stored = readStored(this.entry);
    const isUsable = stored?.compiler === this.stamps.compiler;
    this.memory = new CompileMemory(isUsable ? stored.compilations : []);
    this.isSameProgram = isUsable && stored.program === this.stamps.program;
    this.isCurrent = this.isSameProgram && !stored?.varies;
  }

  save(): void {
    const { hasCompiled, compilations } = this.memory;
    if (this.isCurrent && !hasCompiled) return;
    const stored: Stored = { ...this.stamps, varies: this.isSameProgram && hasCompiled, compilations };
    this.entry.write(() => serialize(stored));
  }
}
