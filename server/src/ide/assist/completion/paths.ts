// Completes a path from the folders in which it would be searched for.
import { join, pathKey, resolve } from '../../../source/platform/paths';
import { includeFolders, libraryFolders, nearbyFolders } from '../../../source/search-paths';
import type { Site } from '../site';
import type { Completion } from './item';

export function includePaths(typed: string, site: Site): Completion[] {
  const { options } = site.root;
  return pathsIn(
    [...includeFolders(options), ...nearbyFolders(site.cursor.path, options)],
    typed,
    /\.(pir|pasm)$/i,
    site,
  );
}

export function libraryPaths(typed: string, site: Site): Completion[] {
  return pathsIn(libraryFolders(site.root.options), typed, /\.(pir|pasm|pbc)$/i, site);
}

function pathsIn(folders: readonly string[], typed: string, extension: RegExp, site: Site): Completion[] {
  const prefix = /^.*[\\/]/.exec(typed)?.[0] ?? '';
  return folders.flatMap((base) => {
    const folder = resolve(site.root.options.workingDirectory, base, prefix);
    return site.workspace.files.list(folder).flatMap((entry): Completion[] => {
      const path = join(folder, entry.name);
      // A quote in a name would end the string.
      if (/^\.|['"]|^node_modules$/.test(entry.name) || pathKey(path) === pathKey(site.cursor.path))
        return [];
      if (entry.isFolder) return [{ label: `${prefix}${entry.name}/`, kind: 'folder' }];
      return extension.test(entry.name) ? [{ label: prefix + entry.name, kind: 'file' }] : [];
    });
  });
}
