import { dirname, isAbsolute, resolve } from 'node:path';
import {
  diskFiles,
  type FileProvider,
  type Language,
  OverlayFiles,
  pathKey,
  UnreadableFileError,
} from '../source/files';
import type { ProjectOptions } from '../source/options';
import { IncludeIndex } from './include-index';
import { isWithin } from './place';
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
  private readonly openFiles = new Map<string, OpenFile>();
  private readonly index = new IncludeIndex();
  private readonly roots = new Map<string, RootFile>();
  private readonly rootsInUse = new Set<RootFile>();
  private folders: readonly Folder[] = [];
  private settingsOutsideFolders: Settings = {};

  constructor(disk: FileProvider = diskFiles) {
    this.files = new OverlayFiles(disk);
  }

  configure(folders: readonly Folder[], settingsOutsideFolders: Settings = {}): void {
    this.folders = folders.toSorted((a, b) => b.path.length - a.path.length);
    this.settingsOutsideFolders = settingsOutsideFolders;
    this.roots.clear();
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
    if (isAbsolute(path)) this.index.update(path, text);
    this.markChanged(path);
  }

  closeBuffer(path: string): void {
    this.openFiles.delete(pathKey(path));
    this.roots.delete(pathKey(path));
    this.files.delete(path);
    this.changedOnDisk(path);
  }

  /** Makes a file known as one that may include others. */
  addFile(path: string): void {
    const text = this.readIfPossible(path);
    if (text !== undefined) this.index.update(path, text);
    else this.index.remove(path);
  }

  /** A file or folder was created, changed or deleted. */
  changedOnDisk(path: string): void {
    if (this.index.has(path)) this.addFile(path);
    this.markChanged(path);
  }

  /** For changes that nobody reported: every file in use is read again. */
  distrustDisk(): void {
    for (const root of this.roots.values()) root.readAgain();
  }

  /** The file through which this one is analysed: its outermost includer, or else itself. */
  rootOf(path: string): RootFile {
    const outermost = this.outermostIncluder(path, new Set());
    const root = this.rootAt(outermost ?? path);
    return root.includes(path) ? root : this.rootAt(path);
  }

  /** Every open or indexed file on disk. */
  knownPaths(): string[] {
    return this.index.paths();
  }

  /** Every program that an edit to this file changes, that of `rootOf` first. */
  programsReading(path: string): RootFile[] {
    const programs = new Set([this.rootOf(path)]);
    const reached = new Set([path]);
    for (const file of reached) {
      const includers = this.index
        .possibleIncluders(file)
        .filter((other) => this.rootAt(other).includes(file));
      for (const includer of includers) reached.add(includer);
      if (includers.length === 0) programs.add(this.rootAt(file));
    }
    return [...programs];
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
      if (!this.rootAt(includer).includes(path)) continue;
      isIncluded = true;
      const outermost = visited.has(pathKey(includer))
        ? undefined
        : this.outermostIncluder(includer, visited);
      if (outermost !== undefined) return outermost;
    }
    return isIncluded ? undefined : path;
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
    for (const root of this.roots.values()) root.noteChange(path);
  }

  private readIfPossible(path: string): string | undefined {
    try {
      return this.files.read(path)?.text;
    } catch (error) {
      // It is reported where it is included.
      if (error instanceof UnreadableFileError) return undefined;
      throw error;
    }
  }
}
