// A cache of the units compiled in an earlier run. A unit is reused only for the same text and settings, the
// same macros from the units before it, and the same answer at each path that its includes were looked for.
import type { Program } from '../preprocess/program';
import { type FileContent, isSameContent } from '../source/decode';
import { type FileProvider, type Language, readingWith, UnreadableFileError } from '../source/files';
import type { ProjectOptions } from '../source/options';
import type { SourceFile } from '../source/origin';
import { diskFiles } from '../source/platform/disk';
import { restoreUnit, type StoredUnit, storeUnit } from '../unit/stored-unit';
import type { Unit } from '../unit/unit';

/** Bounds the cache, since a program may compile any amount of code at run time. */
const MOST_CHARACTERS = 4_000_000;
/** Macros can make many instructions of little text. */
const CHARACTERS_PER_INSTRUCTION = 40;
/** Caching a tiny unit costs about as much as compiling it. */
const MOST_UNITS = 200;

/** The cache key: all that a unit depends on, except includes and macros. */
export interface CompileRequest {
  readonly file: SourceFile;
  readonly language: Language;
  readonly options: ProjectOptions;
  readonly isLoadedAtRunTime: boolean;
  readonly hll: string | undefined;
}

export interface CompileSteps {
  /** Also defines the text's macros, for what is compiled later. */
  preprocess(request: CompileRequest, files: FileProvider): Program;
  compile(request: CompileRequest, program: Program): Unit;
}

/** An opaque token for the set of macros defined so far. It is compared by identity, which a structured clone keeps. */
type MacroState = object | null;

export interface Compilation {
  readonly key: string;
  /** What each include lookup found, by path; undefined where there was no file. */
  readonly reads: ReadonlyMap<string, FileContent | undefined>;
  readonly macrosBefore: MacroState;
  readonly macrosAfter: MacroState;
  readonly size: number;
  readonly unit: StoredUnit;
}

function keyOf({ file, options, ...others }: CompileRequest): string {
  return JSON.stringify([file.path, file.name, { ...options, rules: [...options.rules] }, others]);
}

function isAsOnDisk(reads: Compilation['reads']): boolean {
  try {
    return [...reads].every(([path, content]) => isSameContent(diskFiles.read(path), content));
  } catch (error) {
    if (error instanceof UnreadableFileError) return false;
    throw error;
  }
}

function sizeOf(unit: Unit, reads: Compilation['reads']): number {
  let size = unit.file.text.length;
  for (const [path, content] of reads) size += path.length + (content?.text.length ?? 0);
  for (const sub of unit.subs) size += sub.instructionCount * CHARACTERS_PER_INSTRUCTION;
  return size;
}

/** The compilation cache of one loader. */
export class CompileMemory {
  /** Whether there was a cache miss, even one whose compilation failed. */
  hasCompiled = false;
  private readonly earlier: ReadonlyMap<string, Compilation>;
  private readonly used = new Map<string, Compilation>();
  private room = MOST_CHARACTERS;
  private macros: MacroState = null;
  /** Deferred preprocessing of cached units. Their macros are needed only after a later cache miss. */
  private readonly postponed: (() => void)[] = [];

  constructor(earlier: readonly Compilation[] = []) {
    this.earlier = new Map(earlier.map((compilation) => [compilation.key, compilation]));
  }

  /** The cache entries to save for the next run. */
  get compilations(): Compilation[] {
    return [...this.used.values()];
  }

  unitFor(request: CompileRequest, steps: CompileSteps): Unit {
    const key = keyOf(request);
    const known = this.earlier.get(key);
    const isCurrent =
      known?.macrosBefore === this.macros &&
      isSameContent(known.unit.header.file, request.file) &&
      isAsOnDisk(known.reads);
    if (!isCurrent) return this.compile(key, request, steps);

    if (known.macrosAfter !== known.macrosBefore)
      this.postponed.push(() =>
        steps.preprocess(
          request,
          readingWith(diskFiles, (path) => known.reads.get(path)),
        ),
      );
    this.macros = known.macrosAfter;
    if (this.makeRoom(key, known.size)) this.used.set(key, known);
    return restoreUnit(known.unit);
  }

  private compile(key: string, request: CompileRequest, steps: CompileSteps): Unit {
    this.hasCompiled = true;
    for (; this.postponed.length > 0; this.postponed.shift()) this.postponed[0]();

    const reads = new Map<string, FileContent | undefined>();
    const read = (path: string): FileContent | undefined => {
      if (!reads.has(path)) reads.set(path, diskFiles.read(path));
      return reads.get(path);
    };
    const macrosBefore = this.macros;
    // Even a text that fails leaves its macros behind.
    this.macros = {};
    const program = steps.preprocess(request, readingWith(diskFiles, read));
    if (program.macros.length === 0) this.macros = macrosBefore;
    const unit = steps.compile(request, program);

    const size = key.length + sizeOf(unit, reads);
    if (this.makeRoom(key, size))
      this.used.set(key, { key, reads, macrosBefore, macrosAfter: this.macros, size, unit: storeUnit(unit) });
    return unit;
  }

  private makeRoom(key: string, size: number): boolean {
    if (this.used.has(key) || this.used.size === MOST_UNITS || size > this.room) return false;
    this.room -= size;
    return true;
  }
}
