import type { FileContent } from './decode';
import type { SourceFile } from './origin';
import { extname, pathKey, resolve } from './platform/paths';

export type Language = 'pir' | 'pasm';

export const SOURCE_EXTENSIONS = ['.pir', '.pasm'];

/** A file that exists and can't be used. The message names it and says why. */
export class UnreadableFileError extends Error {
  constructor(
    readonly path: string,
    cause: string,
    options?: ErrorOptions,
  ) {
    super(`Can't read ${path}: ${cause}`, options);
  }
}

export interface FolderEntry {
  readonly name: string;
  /** True for a folder, and for a link to one. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

export interface FileProvider {
  /** Takes an absolute path. Gives undefined if no file is there; may throw `UnreadableFileError`. */
  read(path: string): FileContent | undefined;
  /** For bytecode. Gives undefined if no file can be read there. */
  readBytes?(path: string): Uint8Array | undefined;
  /** In order of name. Empty for a folder that is not there or can't be read. */
  list(folder: string): readonly FolderEntry[];
}

export const noFiles: FileProvider = { read: () => undefined, list: () => [] };

/** A provider that lists folders as `beneath` does, and reads files with `read`. */
export function readingWith(beneath: FileProvider, read: FileProvider['read']): FileProvider {
  return { read, list: (folder) => beneath.list(folder) };
}

/** Unsaved editor buffers, which take precedence over the files of the underlying provider. */
export class OverlayFiles implements FileProvider {
  private readonly buffers = new Map<string, FileContent>();

  constructor(private readonly beneath: FileProvider) {}

  /** By `pathKey`. An entry is replaced, never changed. */
  get all(): ReadonlyMap<string, FileContent> {
    return this.buffers;
  }

  set(path: string, text: string): void {
    this.buffers.set(pathKey(path), { text });
  }

  delete(path: string): void {
    this.buffers.delete(pathKey(path));
  }

  read(path: string): FileContent | undefined {
    return this.buffers.get(pathKey(path)) ?? this.beneath.read(path);
  }

  readBytes(path: string): Uint8Array | undefined {
    return this.beneath.readBytes?.(path);
  }

  list(folder: string): readonly FolderEntry[] {
    return this.beneath.list(folder);
  }
}

/** Reads a file by a name that may be relative. The name is kept for use in messages. */
export function readSource(
  name: string,
  files: FileProvider,
  workingDirectory: string = '.',
): SourceFile | undefined {
  const path = resolve(workingDirectory, name);
  const content = files.read(path);
  return content && { path, name, ...content };
}

/** Empty for a file that is absent or can't be read. */
export function readText(files: FileProvider, path: string): string {
  try {
    return files.read(path)?.text ?? '';
  } catch (error) {
    if (error instanceof UnreadableFileError) return '';
    throw error;
  }
}

/** True even for a file that can't be read. */
export function fileExists(files: FileProvider, path: string): boolean {
  try {
    return files.read(path) !== undefined;
  } catch (error) {
    if (error instanceof UnreadableFileError) return true;
    throw error;
  }
}

/** In lower case, since Windows and old archives write `MAIN.PASM`. */
function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

export function isSourceName(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(path));
}

export function isBytecodeName(path: string): boolean {
  return extensionOf(path) === '.pbc';
}

export function isProgramName(path: string): boolean {
  return isSourceName(path) || isBytecodeName(path);
}

export function isTestName(path: string): boolean {
  return extensionOf(path) === '.t';
}

export function languageOf(path: string): Language {
  return extensionOf(path) === '.pasm' ? 'pasm' : 'pir';
}
