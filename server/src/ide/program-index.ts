// The index of the workspace's programs, and the tracking of which entries are out of date.
import { OPS_EXTENSION } from '../analysis/project-libraries';
import type { Guesses } from '../preprocess/stand-ins';
import { type FileProvider, noFiles } from '../source/files';
import { bothKeys, dirname, isWithin, pathKey } from '../source/platform/paths';
import type { ProjectOptions } from '../source/options';
import { BUNDLED_FOLDER } from '../source/search-paths';
import { type FileSummary, summarize } from './file-summary';
import { type Outline, outlineOf } from './placement/outline';
import { NO_GUESSES } from './placement/placements';
import { RootFile } from './root-file';

/** Plain data, like its result, so that another thread can do it. */
export interface IndexJob {
  readonly path: string;
  readonly overrides: Partial<ProjectOptions>;
  readonly guesses: Guesses;
}

export interface IndexedProgram {
  readonly summary: FileSummary;
  /** The outline of the program without guessed files, since the guesses are derived from it. */
  readonly outline: Outline;
  /** The key of each file that was read or looked for, and of the folders above those. */
  readonly dependencies: ReadonlySet<string>;
  readonly globbedFolders: readonly string[];
  /** The keys of the source files among them that lie outside its project. */
  readonly outsideFiles: readonly string[];
  /** The `pathKey` of each file that it includes, at any depth. */
  readonly includes: ReadonlySet<string>;
  readonly usesProjectOps: boolean;
}

export function indexProgram({ path, overrides, guesses }: IndexJob, files: FileProvider): IndexedProgram {
  const alone = new RootFile(path, files, { overrides, guesses: NO_GUESSES, skipsLints: true });
  const root =
    guesses.size === 0 ? alone : new RootFile(path, files, { overrides, guesses, skipsLints: true });
  const summary = summarize(root);
  const { sourceFiles, projectFiles, globbedFolders } = root.dependencies;
  const dependencies = new Set<string>();
  for (const file of [...sourceFiles, ...projectFiles]) {
    for (let key = file; !dependencies.has(key); key = dirname(key)) dependencies.add(key);
  }
  return {
    summary,
    outline: outlineOf(alone.analysis, summarize(alone), alone.options, files),
    dependencies,
    globbedFolders,
    outsideFiles: outsideFilesOf(root, overrides.projectRoot),
    includes: new Set(summary.includedPaths.map(pathKey)),
    usesProjectOps: root.usesProjectOps,
  };
}

/** What a program reads or looks for beyond a workspace folder, and beyond what ships with pir-tools. */
export function outsideFilesOf(root: RootFile, folder: string | undefined): string[] {
  const inside = [BUNDLED_FOLDER, ...(folder === undefined ? [] : [folder])].flatMap(bothKeys);
  return root.dependencies.sourceFiles.filter((key) => !inside.some((each) => isWithin(key, each)));
}

/** All its maps are keyed by `pathKey`. */
export class ProgramIndex {
  private readonly paths = new Map<string, string>();
  private readonly programs = new Map<string, IndexedProgram>();
  private readonly waiting = new Map<string, string>();
  /** The file being indexed, and what has changed since that began. */
  private underWay: { readonly key: string; readonly changes: Set<string> } | undefined;
  private outermost: Map<string, FileSummary> | undefined;

  /** The files whose summary is missing or out of date. */
  get waitingFiles(): ReadonlyMap<string, string> {
    return this.waiting;
  }

  get isEmpty(): boolean {
    return this.paths.size === 0;
  }

  has(path: string): boolean {
    return this.paths.has(pathKey(path));
  }

  /** Undefined unless it is up to date. */
  programAt(path: string): IndexedProgram | undefined {
    return this.programs.get(pathKey(path));
  }

  add(path: string): void {
    const key = pathKey(path);
    if (this.paths.has(key)) return;
    this.paths.set(key, path);
    this.waiting.set(key, path);
  }

  remove(path: string): void {
    const key = pathKey(path);
    this.forget(key);
    this.paths.delete(key);
    this.waiting.delete(key);
  }

  /** The spelling by which a file was found. */
  pathOf(path: string): string | undefined {
    return this.paths.get(pathKey(path));
  }

  outsideFiles(): string[] {
    return [...this.programs.values()].flatMap(({ outsideFiles }) => outsideFiles);
  }

  /** A file or folder, given by its key, was created, changed or deleted. */
  noteChange(changed: string): void {
    this.underWay?.changes.add(changed);
    for (const [key, program] of this.programs) {
      if (dependsOn(program, changed)) this.forget(key);
    }
  }

  forgetAll(): void {
    this.underWay = undefined;
    for (const key of this.paths.keys()) this.forget(key);
  }

  begin(key: string): void {
    this.underWay = { key, changes: new Set() };
  }

  /**
   * Returns the result if it is stored, which it is only if still up to date. Without a result, the file has no
   * summary until it changes.
   */
  finish(result: IndexedProgram | undefined): IndexedProgram | undefined {
    if (this.underWay === undefined) return undefined;
    const { key, changes } = this.underWay;
    this.underWay = undefined;
    if (result && [...changes].some((changed) => dependsOn(result, changed))) return undefined;
    const path = this.waiting.get(key);
    if (path === undefined) return undefined;
    this.waiting.delete(key);
    this.programs.set(key, result ?? blankProgram(path));
    this.outermost = undefined;
    return this.programs.get(key);
  }

  /** A fragment is left out, since the programs that include it cover it. */
  summaries(): ReadonlyMap<string, FileSummary> {
    if (this.outermost) return this.outermost;
    this.outermost = new Map();
    for (const [key, { summary }] of this.programs) this.outermost.set(key, summary);
    for (const [key, { includes }] of this.programs) {
      for (const included of includes) {
        const isCycle = this.programs.get(included)?.includes.has(key);
        if (!isCycle) this.outermost.delete(included);
      }
    }
    return this.outermost;
  }

  forget(key: string): void {
    if (this.underWay?.key === key) this.underWay = undefined;
    const path = this.paths.get(key);
    if (path !== undefined) this.waiting.set(key, path);
    if (this.programs.delete(key)) this.outermost = undefined;
  }
}

function dependsOn(
  { dependencies, globbedFolders, usesProjectOps }: IndexedProgram,
  changed: string,
): boolean {
  if (globbedFolders.some((folder) => isWithin(changed, folder))) return true;
  return dependencies.has(changed) || (usesProjectOps && changed.endsWith(OPS_EXTENSION));
}

function blankProgram(path: string): IndexedProgram {
  const program = indexProgram({ path, overrides: {}, guesses: NO_GUESSES }, noFiles);
  return { ...program, dependencies: new Set([pathKey(path)]) };
}
