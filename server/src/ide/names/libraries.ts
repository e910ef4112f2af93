// The files that `load_bytecode` names.
import type { FileProvider } from '../../source/files';
import { isBytecodeName, isSourceName } from '../../source/files';
import { extname, resolve } from '../../source/platform/paths';
import { libraryFolders, nearbyFolders } from '../../source/search-paths';
import { readableText } from '../readable-text';
import type { RootFile } from '../root-file';

const LIBRARY_EXTENSION = /\.(pbc|pir|pasm)$/i;

/** Without its extension, since `x.pbc` is made from `x.pir`, and with `/` between folders. */
export function libraryStem(name: string): string {
  return name.replaceAll('\\', '/').replace(LIBRARY_EXTENSION, '');
}

/** Keeps the extension as it is written, since its case matters on Linux. */
export function bytecodeNameOf(name: string): string {
  return libraryStem(name) + (isBytecodeName(name) ? extname(name) : '.pbc');
}

export function findLibrarySource(
  files: FileProvider,
  root: Pick<RootFile, 'path' | 'options'>,
  name: string,
): string | undefined {
  const stem = libraryStem(name);
  const names = isSourceName(name) ? [name] : [`${stem}.pir`, `${stem}.pasm`];
  return candidatePaths(root, names).find((path) => readableText(files, path) !== undefined);
}

export function findLibraryBytecode(files: FileProvider, root: RootFile, name: string): string | undefined {
  return candidatePaths(root, [bytecodeNameOf(name)]).find((path) => files.readBytes?.(path) !== undefined);
}

function candidatePaths(
  { path, options }: Pick<RootFile, 'path' | 'options'>,
  names: readonly string[],
): string[] {
  return [...libraryFolders(options), ...nearbyFolders(path, options)].flatMap((folder) =>
    names.map((name) => resolve(options.workingDirectory, folder, name)),
  );
}
