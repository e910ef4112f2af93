// What is remembered of each program in the workspace, and which of that is out of date.
import { dirname } from 'node:path';
import { OPS_EXTENSION } from '../analysis/project-libraries';
import { type FileProvider, pathKey } from '../source/files';
import type { ProjectOptions } from '../source/options';
import { type FileSummary, summarize } from './file-summary';
import { RootFile } from './root-file';

/** Plain data, like its result, so that another thread can do it. */
export interface IndexJob {
  readonly path: string;
  readonly overrides: Partial<ProjectOptions>;
}

export interface IndexedProgram {
  readonly summary: FileSummary;
  /** The `pathKey` of each file that was read or looked for, and of the folders above those. */
  readonly dependencies: ReadonlySet<string>;
  /** The `pathKey` of each file that it includes, at any depth. */
  readonly includes: ReadonlySet<string>;
  readonly usesProjectOps: boolean;
}

export function indexProgram({ path, overrides }: IndexJob, files: FileProvider): IndexedProgram {
  const root = new RootFile(path, files, overrides, undefined, 'indexing');
  const summary = summarize(root);
  const dependencies = new Set<string>();
  for (const file of root.dependencies) {
    for (let key = file; !dependencies.has(key); key = dirname(key)) dependencies.add(key);
  }
  const includes = new Set(summary.includedPaths.map(pathKey));
  return { summary, dependencies, includes, usesProjectOps: root.usesProjectOps };
}

/** All its tables go by `pathKey`. */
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

  /** A file or folder was created, changed or deleted. */
  noteChange(path: string): void {
    const changed = pathKey(path);
    this.underWay?.changes.add(changed);
    for (const [key, program] of this.programs) {
      if (dependsOn(program, changed)) this.forget(key);
    }
  }

  forgetAll(): void {
    this.underWay = undefined;
    for (const key of this.paths.keys()) this.forget(key);
  }

  begin(path: string): void {
    this.underWay = { key: pathKey(path), changes: new Set() };
  }

  /** Without a result the file has no summary until it changes. A result that is out of date is dropped. */
  finish(result: IndexedProgram | undefined): void {
    if (this.underWay === undefined) return;
    const { key, changes } = this.underWay;
    this.underWay = undefined;
    if (result && [...changes].some((changed) => dependsOn(result, changed))) return;
    const path = this.waiting.get(key);
    if (path === undefined) return;
    this.waiting.delete(key);
    this.programs.set(key, result ?? blankProgram(path));
    this.outermost = undefined;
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

  private forget(key: string): void {
    const path = this.paths.get(key);
    if (path !== undefined) this.waiting.set(key, path);
    if (this.programs.delete(key)) this.outermost = undefined;
  }
}

function dependsOn({ dependencies, usesProjectOps }: IndexedProgram, changed: string): boolean {
  return dependencies.has(changed) || (usesProjectOps && changed.endsWith(OPS_EXTENSION));
}

function blankProgram(path: string): IndexedProgram {
  const program = indexProgram({ path, overrides: {} }, { read: () => undefined });
  return { ...program, dependencies: new Set([pathKey(path)]) };
}
