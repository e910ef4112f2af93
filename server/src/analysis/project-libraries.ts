// Finds the `.ops` file from which a project builds a library that it loads.
import { type OpsFile, parseOpsFile } from '../opcodes/ops-file';
import { type FileProvider, readSource, UnreadableFileError } from '../source/files';
import type { ProjectOptions } from '../source/options';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from '../source/platform/paths';

export const OPS_EXTENSION = '.ops';

/** Without a `pir.json` the search starts in the working directory, which may be very large. */
const MAX_DEPTH = 6;

/** Caches what it reads, so the owner must replace it when an `.ops` file changes. */
export class ProjectLibraries {
  private readonly pathsByFolder = new Map<string, readonly string[]>();
  private readonly libraries = new Map<string, OpsFile | undefined>();

  constructor(private readonly files: FileProvider) {}

  /** Whether it has searched for `.ops` files, so that a change to one may affect its results. */
  get wasSearched(): boolean {
    return this.pathsByFolder.size > 0;
  }

  get knownPaths(): string[] {
    return [...this.pathsByFolder.values()].flat();
  }

  /** `shapes.ops` gives the library `shapes_ops` or `shapes`. Of several, the nearest to the program wins. */
  find(name: string, programPath: string, options: ProjectOptions): OpsFile | undefined {
    const stems = [name, name.replace(/_ops$/, '')];
    const programFolder = dirname(resolve(options.workingDirectory, programPath));
    const distance = (path: string): number => relative(programFolder, path).split(sep).length;
    const [path] = searchedFolders(programFolder, options)
      .flatMap((folder) => this.pathsIn(folder))
      .filter((candidate) => stems.includes(basename(candidate, OPS_EXTENSION)))
      .sort((left, right) => distance(left) - distance(right));
    if (path === undefined) return undefined;
    const key = `${name} ${path}`;
    if (!this.libraries.has(key)) this.libraries.set(key, this.read(name, path, options));
    return this.libraries.get(key);
  }

  private pathsIn(folder: string): readonly string[] {
    let paths = this.pathsByFolder.get(folder);
    if (paths === undefined) {
      paths = findOpsFiles(this.files, folder).sort();
      this.pathsByFolder.set(folder, paths);
    }
    return paths;
  }

  private read(name: string, path: string, { workingDirectory }: ProjectOptions): OpsFile | undefined {
    try {
      const file = readSource(relative(workingDirectory, path), this.files, workingDirectory);
      return file && parseOpsFile(file, name);
    } catch (error) {
      // The `.loadlib` is then reported as one that is not known.
      if (error instanceof UnreadableFileError) return undefined;
      throw error;
    }
  }
}

/** Skips hidden entries, links and `node_modules`. */
function findOpsFiles(files: FileProvider, root: string): string[] {
  const found: string[] = [];
  const search = (folder: string, depth: number): void => {
    for (const { name, isFolder, isLink } of files.list(folder)) {
      if (isLink || name.startsWith('.') || name === 'node_modules') continue;
      if (isFolder && depth < MAX_DEPTH) search(join(folder, name), depth + 1);
      if (!isFolder && name.endsWith(OPS_EXTENSION)) found.push(join(folder, name));
    }
  };
  search(root, 0);
  return found;
}

function searchedFolders(programFolder: string, options: ProjectOptions): string[] {
  const { projectRoot, workingDirectory, libraryPaths } = options;
  const below = relative(workingDirectory, programFolder);
  const isOutside = below.split(sep)[0] === '..' || isAbsolute(below);
  const root = projectRoot ?? (isOutside ? programFolder : workingDirectory);
  return [root, ...libraryPaths].map((folder) => resolve(workingDirectory, folder));
}
