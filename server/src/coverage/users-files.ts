// Which files coverage reports on.
import { linesOf, textOnDisk } from '../debugger/sources/source-text';
import { isBytecodeName } from '../source/files';
import { isParrotCompiler } from '../source/platform/parrot-compilers';
import { basename, isAbsolute, isInFolder, join, realPath, sep } from '../source/platform/paths';
import { BUNDLED_FOLDER } from '../source/search-paths';

/** Where a Parrot tree keeps its libraries. A search path may lead into one that is not the Parrot in use. */
const PARROT_RUNTIME = join(sep, 'runtime', 'parrot', sep);
const INSTALLED_FOLDERS = ['library', 'include', 'languages'];

export interface UsersFile {
  readonly realPath: string;
  readonly lines: readonly string[];
}

export class UsersFiles {
  private readonly libraryFolders: readonly string[];
  private readonly files = new Map<string, UsersFile | undefined>();

  /** `runtimePrefix` is the loader's. */
  constructor(runtimePrefix: string) {
    this.libraryFolders = [BUNDLED_FOLDER, ...INSTALLED_FOLDERS.map((name) => join(runtimePrefix, name))];
  }

  /** Whether the file comes with pir-tools or with Parrot. */
  isLibrary(path: string): boolean {
    if (!isAbsolute(path)) return false;
    if (path.includes(PARROT_RUNTIME) || isParrotCompiler(basename(path))) return true;
    return this.libraryFolders.some((folder) => isInFolder(path, folder));
  }

  /** Gives nothing for a library, and for code that has no text on disk. */
  find(path: string): UsersFile | undefined {
    if (!this.files.has(path)) this.files.set(path, this.read(path));
    return this.files.get(path);
  }

  private read(path: string): UsersFile | undefined {
    // Bytecode that names no source stands in for it.
    if (!isAbsolute(path) || isBytecodeName(path) || this.isLibrary(path)) return undefined;
    const text = textOnDisk(path);
    return text === '' ? undefined : { realPath: realPath(path), lines: linesOf(text.trimEnd()) };
  }
}
