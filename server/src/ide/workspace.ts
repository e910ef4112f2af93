import { dirname, isAbsolute, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { diskFiles, type FileProvider, type Language, OverlayFiles, pathKey } from '../source/files';
import type { ProjectOptions } from '../source/options';
import { type FileSummary, summarize } from './file-summary';
import { IncludeIndex } from './include-index';
import { isWithin } from './place';
import { type IndexJob, indexProgram, ProgramIndex } from './program-index';
import { readableText } from './readable-text';
import { RootFile } from './root-file';

/** The editor's settings, which override `pir.json`. */
export type Settings = Partial<Pick<ProjectOptions, 'includePaths' | 'libraryPaths'>>;

export interface Folder {
  readonly path: string;
  readonly settings: Settings;
}

interface OpenFile {
  readonly path: string;
  readonly language: Language | undefined;
}

/**
 * What the editor has open, and the programs that those files belong to. A change only marks what
 * depends on it; the work is done when a feature next asks. Features start from `rootOf`.
 */
export class Workspace {
  readonly files: OverlayFiles;
  readonly programs = new ProgramIndex();
  private readonly openFiles = new Map<string, OpenFile>();
  private readonly index = new IncludeIndex();
  private readonly roots = new Map<string, RootFile>();
  private readonly rootsInUse = new Set<RootFile>();
  /** For a fragment, the program that it is analysed through for as long as that includes it. */
  private readonly chosenIncluders = new Map<string, string>();
  private folders: readonly Folder[] = [];
  private settingsOutsideFolders: Settings = {};

  /** Indexing in the background is the caller's work: see `beginIndexJob`. */
  constructor(
    disk: FileProvider = diskFiles,
    private readonly indexing: 'on demand' | 'background' = 'on demand',
  ) {
    this.files = new OverlayFiles(disk);
  }

  configure(folders: readonly Folder[], settingsOutsideFolders: Settings = {}): void {
    const innermostFirst = folders.toSorted((a, b) => b.path.length - a.path.length);
    const known = [this.folders, this.settingsOutsideFolders];
    if (isDeepStrictEqual([innermostFirst, settingsOutsideFolders], known)) return;
    this.folders = innermostFirst;
    this.settingsOutsideFolders = settingsOutsideFolders;
    this.roots.clear();
    this.programs.forgetAll();
  }

  /** The innermost workspace folder that holds a file. */
  folderOf(path: string): Folder | undefined {
    if (!isAbsolute(path)) return undefined;
    const key = pathKey(path);
    return this.folders.find((folder) => isWithin(key, pathKey(folder.path)));
  }

  /** Opens a buffer or replaces its text. */
  setBuffer(path: string, text: string, language?: Language): void {
    const key = pathKey(path);
    if (this.openFiles.get(key)?.language !== language) this.roots.delete(key);
    this.openFiles.set(key, { path, language });
    this.files.set(path, text);
    if (isAbsolute(path)) this.index.updateLazily(path, text);
    this.markChanged(path);
  }

  closeBuffer(path: string): void {
    this.openFiles.delete(pathKey(path));
    this.roots.delete(pathKey(path));
    this.files.delete(path);
    this.changedOnDisk(path);
  }

  /** Makes a file known as one that may include others. One in a workspace folder is indexed too. */
  addFile(path: string): void {
    if (this.readIncludeLines(path) && this.folderOf(path)) this.programs.add(path);
  }

  /** For a file that is gone or has come to be ignored. */
  removeFile(path: string): void {
    this.programs.remove(path);
    if (!this.openFiles.has(pathKey(path))) this.index.remove(path);
  }

  /** A file or folder was created, changed or deleted. */
  changedOnDisk(path: string): void {
    if (this.index.has(path) && !this.readIncludeLines(path)) this.removeFile(path);
    this.markChanged(path);
  }

  /** For changes that nobody reported: every file in use is read again. */
  distrustDisk(): void {
    for (const root of this.roots.values()) root.readAgain();
  }

  /** The file through which this one is analysed: its outermost includer, or else itself. */
  rootOf(path: string): RootFile {
    const key = pathKey(path);
    const chosen = this.chosenIncluders.get(key);
    if (chosen !== undefined && (pathKey(chosen) === key || this.rootAt(chosen).includes(path))) {
      return this.rootAt(chosen);
    }
    const root = this.rootAt(this.outermostIncluder(path, new Set()) ?? path);
    if (!root.includes(path)) return this.rootAt(path);
    // An includer that turns up later must not take over.
    if (chosen === undefined && pathKey(root.path) !== key) this.chosenIncluders.set(key, root.path);
    return root;
  }

  /** The programs that include a file at any depth and are not fragments themselves, in order of path. */
  includersOf(path: string): string[] {
    const includers: string[] = [];
    const reached = new Set([path]);
    for (const file of reached) {
      const above = this.index.possibleIncluders(file).filter((other) => this.isIncludedBy(file, other));
      for (const includer of above) reached.add(includer);
      if (above.length === 0 && file !== path) includers.push(file);
    }
    return includers.sort();
  }

  /** For choices that were made while only some of the files were known. */
  forgetIncluderChoices(): void {
    this.chosenIncluders.clear();
  }

  /** Says whether `includer` is the file itself, which is then analysed alone, or does include it. */
  chooseIncluder(path: string, includer: string): boolean {
    const isValid = pathKey(includer) === pathKey(path) || this.rootAt(includer).includes(path);
    if (isValid) this.chosenIncluders.set(pathKey(path), includer);
    return isValid;
  }

  /**
   * Those of the open programs, then of all others in the workspace folders. While indexing goes on in the
   * background, the programs that wait for it are missing. Leaving out the program that is being edited
   * saves summarizing it again at each key.
   */
  summaries(leftOut?: string): FileSummary[] {
    while (this.indexing === 'on demand') {
      const job = this.beginIndexJob();
      if (job === undefined) break;
      this.programs.finish(indexProgram(job, this.files));
    }
    const open = this.openRoots()
      .filter(({ path }) => path !== leftOut)
      .map(summarize);
    const covered = new Set(open.flatMap(({ path, includedPaths }) => [path, ...includedPaths]).map(pathKey));
    if (leftOut !== undefined) covered.add(pathKey(leftOut));
    const others = [...this.programs.summaries()].filter(([key]) => !covered.has(key));
    // Files are indexed in no fixed order, and answers must not depend on it.
    others.sort(([left], [right]) => (left < right ? -1 : 1));
    return [...open, ...others.map(([, summary]) => summary)];
  }

  /** An open file never waits for the index: its program is analysed anyway. */
  get waitingCount(): number {
    const { waitingFiles } = this.programs;
    return waitingFiles.size - [...this.openFiles.keys()].filter((key) => waitingFiles.has(key)).length;
  }

  /** The next file to index. Its result goes to `programs.finish`. */
  beginIndexJob(): IndexJob | undefined {
    for (const [key, path] of this.programs.waitingFiles) {
      if (this.openFiles.has(key)) continue;
      this.programs.begin(path);
      return { path, overrides: this.overridesFor(path) };
    }
    return undefined;
  }

  /** Every open or indexed file on disk. */
  knownPaths(): string[] {
    return this.index.paths();
  }

  /** Every program that an edit to this file changes, that of `rootOf` first. */
  programsReading(path: string): RootFile[] {
    const includers = this.includersOf(path).map((includer) => this.rootAt(includer));
    return [...new Set([this.rootOf(path), ...includers])];
  }

  /** The roots of all open files. Those that no open file needs any more are freed. */
  openRoots(): RootFile[] {
    this.rootsInUse.clear();
    const roots = new Set(Array.from(this.openFiles.values(), ({ path }) => this.rootOf(path)));
    for (const [key, root] of this.roots) {
      if (!this.rootsInUse.has(root)) this.roots.delete(key);
    }
    return [...roots];
  }

  /** Undefined when every way up leads into a cycle. */
  private outermostIncluder(path: string, visited: Set<string>): string | undefined {
    visited.add(pathKey(path));
    let isIncluded = false;
    for (const includer of this.index.possibleIncluders(path)) {
      if (!this.isIncludedBy(path, includer)) continue;
      isIncluded = true;
      const outermost = visited.has(pathKey(includer))
        ? undefined
        : this.outermostIncluder(includer, visited);
      if (outermost !== undefined) return outermost;
    }
    return isIncluded ? undefined : path;
  }

  /** The index spares preprocessing each of the many programs that may include a common file. */
  private isIncludedBy(path: string, includer: string): boolean {
    const indexed = this.programs.programAt(includer);
    return indexed ? indexed.includes.has(pathKey(path)) : this.rootAt(includer).includes(path);
  }

  private rootAt(path: string): RootFile {
    const key = pathKey(path);
    const root =
      this.roots.get(key) ??
      new RootFile(path, this.files, this.overridesFor(path), this.openFiles.get(key)?.language);
    this.roots.set(key, root);
    this.rootsInUse.add(root);
    return root;
  }

  /** What the editor lays over a file's `pir.json`. */
  overridesFor(path: string): Partial<ProjectOptions> {
    const folder = isAbsolute(path) ? this.folderOf(path) : this.folders.at(-1);
    if (folder) return { ...folder.settings, workingDirectory: folder.path, projectRoot: folder.path };
    return { ...this.settingsOutsideFolders, workingDirectory: dirname(resolve(path)) };
  }

  private markChanged(path: string): void {
    this.programs.noteChange(path);
    for (const root of this.roots.values()) root.noteChange(path);
  }

  /** Says whether the file is there. */
  private readIncludeLines(path: string): boolean {
    const text = readableText(this.files, path);
    if (text !== undefined) this.index.update(path, text);
    return text !== undefined;
  }
}
