// Finds and reads the libraries that `load_bytecode` names, from source or from bytecode.
import { readBytecode } from '../../bytecode/read';
import { fileExists, type FileProvider, isSourceName, languageOf } from '../../source/files';
import type { ProjectOptions } from '../../source/options';
import { basename, bothKeys, extname, isAbsolute, isWithin, resolve } from '../../source/platform/paths';
import { libraryFolders, nearbyFolders } from '../../source/search-paths';
import { CompileError } from '../../unit/loader';
import { bytecodeNameOf, libraryStem } from '../names/libraries';
import { NO_GUESSES } from '../placement/placements';
import { RootFile } from '../root-file';
import { moduleOfBytecode } from './bytecode-module';
import { type Module, moduleOf } from './code-module';

/** Where a program looks for its libraries. */
export interface LibrarySearch {
  readonly path: string;
  readonly options: ProjectOptions;
}

export type Loaded = Module | 'missing' | 'unreadable';

/** What each name that a program loads led to. */
export interface LibrariesLoaded {
  readonly search: LibrarySearch;
  readonly named: readonly { readonly name: string; readonly library: Loaded }[];
}

export function foldersSearchedBy({ path, options }: LibrarySearch): string[] {
  const folders = [...libraryFolders(options), ...nearbyFolders(path, options)];
  return folders.map((folder) => resolve(options.workingDirectory, folder));
}

/** Keeps what it has read until it is told that a file has changed. */
export class Libraries {
  private readonly sources = new Map<string, RootFile>();
  /** Null for a file that is there and is not sound. */
  private readonly bytecode = new Map<string, Module | null | undefined>();
  private readonly existing = new Map<string, boolean>();

  constructor(readonly files: FileProvider) {}

  /** Source comes first, as it is what the user edits, unless a part of it is missing. */
  load(name: string, search: LibrarySearch): Loaded {
    const stem = libraryStem(name);
    const written = isSourceName(name) ? extname(name) : '.pir';
    const extensions = languageOf(name) === 'pasm' ? [written] : [written, '.pasm'];
    const names = [...extensions.map((extension) => stem + extension), ...(stem === name ? [name] : [])];
    for (const folder of isAbsolute(name) ? ['.'] : foldersSearchedBy(search)) {
      const path = names.map((each) => resolve(folder, each)).find((each) => this.exists(each));
      const source = path === undefined ? undefined : this.readSource(path, search.options);
      if (source && !source.isIncomplete) return source;
      const compiled = this.readBytecode(resolve(folder, bytecodeNameOf(name)));
      if (compiled !== undefined || source !== undefined) return compiled ?? source ?? 'unreadable';
    }
    return 'missing';
  }

  areUnchanged({ search, named }: LibrariesLoaded): boolean {
    return named.every(({ name, library }) => this.load(name, search) === library);
  }

  /** A file or folder, given by its key, was created, changed or deleted. */
  noteChange(changed: string): void {
    for (const root of this.sources.values()) root.noteChange(changed);
    for (const known of [this.bytecode, this.existing]) {
      for (const path of known.keys())
        if (bothKeys(path).some((key) => isWithin(key, changed))) known.delete(path);
    }
  }

  /** For changes that nobody reported. */
  readAgain(): void {
    for (const root of this.sources.values()) root.readAgain();
    this.bytecode.clear();
    this.existing.clear();
  }

  private exists(path: string): boolean {
    const exists = this.existing.get(path) ?? fileExists(this.files, path);
    this.existing.set(path, exists);
    return exists;
  }

  /** A library's includes are found as its loader's are. */
  private readSource(path: string, options: ProjectOptions): Module | null {
    const { includePaths, libraryPaths, workingDirectory, projectRoot, parrotHome } = options;
    const overrides = { includePaths, libraryPaths, workingDirectory, projectRoot, parrotHome };
    const key = JSON.stringify([path, overrides]);
    const root =
      this.sources.get(key) ??
      new RootFile(path, this.files, { overrides, guesses: NO_GUESSES, skipsLints: true });
    this.sources.set(key, root);
    return root.obstacles.length > 0 ? null : moduleOf(root.analysis);
  }

  private readBytecode(path: string): Module | null | undefined {
    if (!this.bytecode.has(path)) {
      const bytes = this.files.readBytes?.(path);
      this.bytecode.set(path, bytes && decode(bytes, path));
    }
    return this.bytecode.get(path);
  }
}

function decode(bytes: Uint8Array, path: string): Module | null {
  try {
    const file = { path, name: basename(path), text: '' };
    return moduleOfBytecode(readBytecode(bytes, file, (name) => ({ path: name, name, text: '' })));
  } catch (error) {
    if (error instanceof CompileError) return null;
    throw error;
  }
}
