// The shells of Windows leave `*.pir` for the command to expand.
import { join, resolve, sep } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import { pathExists } from '../source/platform/disk';

const WILDCARD = /[*?]/;

/** A path that exists, or that matches nothing, stays as it is. */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const matches = WILDCARD.test(path) && !pathExists(path) ? matchesOf(path) : [];
    return matches.length > 0 ? matches : path;
  });
}

function matchesOf(path: string): string[] {
  const slashed = path.replaceAll(sep, '/');
  const folder = slashed.slice(0, slashed.lastIndexOf('/', slashed.search(WILDCARD)) + 1);
  // Brackets and braces are common in names, and mean nothing to those shells.
  const glob = slashed.slice(folder.length).replace(/[^*?]+/g, (text) => escapePath(text));
  const names = globSync(glob, {
    cwd: resolve(folder),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== 'win32',
  });
  return names.sort().map((name) => join(folder, name));
}
