// The source files that `load_bytecode` names.
import type { FileProvider } from '../../source/files';
import { resolve } from '../../source/platform/paths';
import { libraryFolders, nearbyFolders } from '../../source/search-paths';
import { readableText } from '../readable-text';
import type { RootFile } from '../root-file';

const LIBRARY_EXTENSION = /\.(pbc|pir|pasm)$/;

/** Without its extension, since `x.pbc` is made from `x.pir`, and with `/` between folders. */
export function libraryStem(name: string): string {
  return name.replaceAll('\\', '/').replace(LIBRARY_EXTENSION, '');
}

export function findLibrarySource(
  files: FileProvider,
  root: Pick<RootFile, 'path' | 'options'>,
  name: string,
): string | undefined {
  const { options } = root;
  const stem = libraryStem(name);
  const names = /\.(pir|pasm)$/.test(name) ? [name] : [`${stem}.pir`, `${stem}.pasm`];
  return [...libraryFolders(options), ...nearbyFolders(root.path, options)]
    .flatMap((folder) => names.map((each) => resolve(options.workingDirectory, folder, each)))
    .find((path) => readableText(files, path) !== undefined);
}
