import { deepEqual } from 'fast-equals';
import { type FileProvider, type Language, OverlayFiles } from '../source/files';
import { IGNORE_FILES } from '../source/ignored-files';
import {
  basename,
  bothKeys,
  dirname,
  forgetLinks,
  isAbsolute,
  isInFolder,
  pathKey,
  resolve,
} from '../source/platform/paths';
import type { ProjectOptions } from '../source/options';
import { type FileSummary, summarize } from './file-summary';
import { IncludeIndex } from './include-index';
import { Includers } from './includers';
import { Models } from './models';
import { mayBeFragment, mayNeedIncluder } from './placement/outline';
import { Placements } from './placement/placements';
import {
  type IndexedProgram,
  type IndexJob,
  indexProgram,
  outsideFilesOf,
  ProgramIndex,
} from './program-index';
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
  readonly placements: Placements;
  readonly models: Models;
  private readonly openFiles = new Map<string, OpenFile>();
  private readonly index = new IncludeIndex();
  private readonly includers: Includers;
  private readonly roots = new Map<string, RootFile>();
  private readonly rootsInUse = new Set<RootFile>();
  private folders: readonly Folder[] = [];
  private settingsOutsideFolders: Settings = {};
  private hasPlaced = false;

  /** Indexing in the background is the caller's work: see `beginIndexJob`. */
  constructor(
    disk: FileProvider,
    private readonly indexing: 'on demand' | 'background' = 'on demand',
  ) {
    this.files = new OverlayFiles(disk);
    this.placements = new Placements(this.files);
    this.models = new Models(this.files);
    this.includers = new Includers(this.index, this.programs, this.placements, (path) => this.rootAt(path));
  }

  configure(folders: readonly Folder[], settingsOutsideFolders: Settings = {}): void {
    const innermostFirst = folders.toSorted((a, b) => b.path.length - a.path.length);
    const known = [this.folders, this.settingsOutsideFolders];
    if (deepEqual([innermostFirst, settingsOutsideFolders], known)) return;
    this.folders = innermostFirst;
    this.settingsOutsideFolders = settingsOutsideFolders;
    this.roots.clear();
    this.programs.forgetAll();
    this.hasPlaced = false;
  }

  /** The innermost workspace folder that holds a file. */
  folderOf(path: string): Folder | undefined {
    return this.folders.find((folder) => isInFolder(path, folder.path));
  }

  /** The path to show for a file that has several: the one that it was opened by, or else found by. */
  shownPath(path: string): string {
    return this.openFiles.get(pathKey(path))?.path ?? this.programs.pathOf(path) ?? path;
  }

  isOpen(path: string): boolean {
    return this.openFiles.has(pathKey(path));
  }

  isIgnored(path: string): boolean {
    const folder = this.folderOf(path);
    return folder !== undefined && this.placements.isIgnored(path, folder.path);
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
    this.placements.remove(path);
    if (!this.openFiles.has(pathKey(path))) this.index.remove(path);
  }

  /** A file or folder was created, changed or deleted. */
  changedOnDisk(path: string): void {
    if (this.index.has(path) && !this.readIncludeLines(path)) this.removeFile(path);
    this.markChanged(path);
    if (IGNORE_FILES.includes(basename(path))) this.distrustDisk();
  }

  /** For changes that nobody reported: every file in use is read again. */
  distrustDisk(): void {
    forgetLinks();
    this.placements.forgetIgnoreFiles();
    this.models.libraries.readAgain();
    for (const root of this.roots.values()) root.readAgain();
  }

  /** The file through which this one is analysed: its outermost includer, or else itself. */
  rootOf(path: string): RootFile {
    this.catchUp();
    return this.includers.rootOf(path);
  }

  /** The programs that include a file at any depth and are not fragments themselves, in order of path. */
  includersOf(path: string): string[] {
    this.catchUp();
    return this.includers.programsIncluding(path);
  }

  /** True until the folders have been indexed once. Until then, only direct includers are known. */
  get isPlacing(): boolean {
    return !this.hasPlaced && this.waitingCount > 0;
  }

  /** Whether its errors may go away once its includer is found. */
  awaitsIncluder(root: RootFile): boolean {
    if (!this.isPlacing) return false;
    const { analysis } = root;
    return analysis.diagnostics.some(mayNeedIncluder) && mayBeFragment(analysis);
  }

  /** The keys of what the programs read or look for outside the folders. */
  outsideFiles(): Set<string> {
    const ofOpenFiles = this.openRoots()
      .filter(({ path }) => isAbsolute(path))
      .flatMap((root) => outsideFilesOf(root, this.folderOf(root.path)?.path));
    return new Set([...ofOpenFiles, ...this.programs.outsideFiles()]);
  }

  /** Discards the choices that were made while only some of the files were known. */
  forgetIncluderChoices(): void {
    this.includers.forgetChoices();
  }

  /**
   * Returns false unless `includer` includes the file, has a gap for it, or is the file itself, which is then
   * analysed alone.
   */
  chooseIncluder(path: string, includer: string): boolean {
    if (!this.includers.choose(path, includer)) return false;
    this.applyGuesses();
    return true;
  }

  /**
   * The summaries of the open programs, then of all others in the workspace folders. Programs that await background
   * indexing are missing. Leaving out the program being edited saves summarizing it at each keystroke.
   */
  summaries(leftOut?: string): FileSummary[] {
    this.catchUp();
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

  get waitingCount(): number {
    return this.programs.waitingFiles.size;
  }

  /** The next file to index. Its result goes to `finishIndexJob`. */
  beginIndexJob(): IndexJob | undefined {
    for (const [key, path] of this.programs.waitingFiles) {
      this.programs.begin(key);
      return { path, overrides: this.overridesFor(path), guesses: this.placements.guessesFor(path) };
    }
    return undefined;
  }

  finishIndexJob(result: IndexedProgram | undefined): void {
    const kept = this.programs.finish(result);
    if (kept) this.placements.update(kept.outline);
    this.placeIfIndexed();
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

  private catchUp(): void {
    this.placeIfIndexed();
    while (this.indexing === 'on demand') {
      const job = this.beginIndexJob();
      if (job === undefined) break;
      this.finishIndexJob(indexProgram(job, this.files));
    }
  }

  /** A guess needs every outline. */
  private placeIfIndexed(): void {
    if (this.waitingCount > 0 || this.programs.isEmpty) return;
    this.hasPlaced = true;
    this.applyGuesses();
  }

  private applyGuesses(): void {
    for (const key of this.placements.reconsider()) {
      this.roots.delete(key);
      this.programs.forget(key);
    }
  }

  private rootAt(path: string): RootFile {
    const key = pathKey(path);
    const root = this.roots.get(key) ?? this.createRoot(this.shownPath(path));
    this.roots.set(key, root);
    this.rootsInUse.add(root);
    return root;
  }

  /** The file as a program. The workspace does not keep it, or tell it of changes. */
  createRoot(path: string): RootFile {
    return new RootFile(path, this.files, {
      overrides: this.overridesFor(path),
      guesses: this.placements.guessesFor(path),
      language: this.openFiles.get(pathKey(path))?.language,
    });
  }

  /** The editor's settings for a file, which override its `pir.json`. */
  overridesFor(path: string): Partial<ProjectOptions> {
    const folder = isAbsolute(path) ? this.folderOf(path) : this.folders.at(-1);
    if (folder) return { ...folder.settings, workingDirectory: folder.path, projectRoot: folder.path };
    return { ...this.settingsOutsideFolders, workingDirectory: dirname(resolve(path)) };
  }

  private markChanged(path: string): void {
    for (const key of bothKeys(path)) {
      this.programs.noteChange(key);
      this.models.libraries.noteChange(key);
      for (const root of this.roots.values()) root.noteChange(key);
    }
  }

  /** Updates the include index. Returns false if the file is missing or unreadable. */
  private readIncludeLines(path: string): boolean {
    const text = readableText(this.files, path);
    if (text !== undefined) this.index.update(path, text);
    return text !== undefined;
  }
}
