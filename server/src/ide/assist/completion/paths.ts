// Completes a path from the folders in which it would be searched for.
import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathKey } from '../../../source/platform/paths';
import { includeFolders, libraryFolders, nearbyFolders } from '../../../source/search-paths';
import type { Site } from '../site';
import type { Completion } from './item';

export function includePaths(typed: string, site: Site): Completion[] {
  const { options } = site.root;
  return pathsIn(
    [...includeFolders(options), ...nearbyFolders(site.cursor.path, options)],
    typed,
    /\.(pir|pasm)$/,
    site,
  );
}

export function libraryPaths(typed: string, site: Site): Completion[] {
  return pathsIn(libraryFolders(site.root.options), typed, /\.(pir|pasm|pbc)$/, site);
}

function pathsIn(folders: readonly string[], typed: string, extension: RegExp, site: Site): Completion[] {
  const prefix = /^.*[\\/]/.exec(typed)?.[0] ?? '';
  return folders.flatMap((base) => {
    const folder = resolve(site.root.options.workingDirectory, base, prefix);
    return entriesOf(folder).flatMap((entry): Completion[] => {
      const path = join(folder, entry.name);
      // A quote in a name would end the string.
      if (/^\.|['"]|^node_modules$/.test(entry.name) || pathKey(path) === pathKey(site.cursor.path))
        return [];
      if (isFolder(entry, path)) return [{ label: `${prefix}${entry.name}/`, kind: 'folder' }];
      return extension.test(entry.name) ? [{ label: prefix + entry.name, kind: 'file' }] : [];
    });
  });
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A half-typed path names no folder in most of the places searched.
    return [];
  }
}

function isFolder(entry: Dirent, path: string): boolean {
  try {
    return (entry.isSymbolicLink() ? statSync(path) : entry).isDirectory();
  } catch {
    // The link leads nowhere.
    return false;
  }
}
