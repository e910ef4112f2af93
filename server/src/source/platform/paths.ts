// Path functions, and keys that tell when two paths name one file.
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

export {
  basename,
  delimiter,
  dirname,
  extname,
  isAbsolute,
  join,
  parse,
  posix,
  relative,
  resolve,
  sep,
} from 'node:path';

const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';
const MAX_REMEMBERED = 50_000;

/** Each diagnostic and include asks for the key of its file, and asking the disk is slow. */
const realPaths = new Map<string, string>();

/** Equal for all paths to one file or folder: through links, and in either case where that is ignored. */
export function pathKey(path: string): string {
  return foldCase(realPath(path));
}

/** As `pathKey`, but without following links. */
export function spelledKey(path: string): string {
  return foldCase(resolve(path));
}

/** As `pathKey`, but asks the operating system each time, which also resolves short names on Windows. */
export function fileIdentity(path: string): string {
  try {
    return pathKey(realpathSync.native(path));
  } catch {
    // Text compiled at run time, or a file that is gone.
    return pathKey(path);
  }
}

/** The real and the unresolved key. A link may be changed or deleted, so dependencies are tracked by both. */
export function bothKeys(path: string): string[] {
  const [real, spelled] = [pathKey(path), spelledKey(path)];
  return real === spelled ? [real] : [real, spelled];
}

/** Absolute, with every link followed. The file need not exist. */
export function realPath(path: string): string {
  const known = realPaths.get(path);
  if (known !== undefined) return known;
  const absolute = resolve(path);
  const folder = dirname(absolute);
  const real = folder === absolute ? absolute : followLink(join(realPath(folder), basename(absolute)));
  if (realPaths.size >= MAX_REMEMBERED) forgetLinks();
  if (path === absolute) realPaths.set(path, real);
  return real;
}

/** Clears the cache of real paths. Call it when the disk may have changed. */
export function forgetLinks(): void {
  realPaths.clear();
}

function followLink(path: string): string {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? realpathSync(path) : path;
  } catch {
    // The link leads nowhere, or the text is no path at all.
    return path;
  }
}

function foldCase(path: string): string {
  return IGNORES_CASE ? path.toLowerCase() : path;
}

/** Whether a path is that folder or lies below it. Both are keys of one kind. */
export function isWithin(key: string, folderKey: string): boolean {
  return key === folderKey || key.startsWith(folderKey.endsWith(sep) ? folderKey : folderKey + sep);
}

/** True if either the path as written or its real path is in the folder. */
export function isInFolder(path: string, folder: string): boolean {
  if (!isAbsolute(path)) return false;
  return isWithin(spelledKey(path), spelledKey(folder)) || isWithin(pathKey(path), pathKey(folder));
}

/** The path relative to the folder, with `/` as the separator. */
export function nameFrom(folder: string, path: string): string {
  // `relative` takes a tenth of a scan's time.
  const name = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return name.replaceAll(sep, '/');
}

/** As `nameFrom`, for a path that `isInFolder`, perhaps only by way of a link. */
export function nameWithin(folder: string, path: string): string {
  const isSpelledInside = isWithin(spelledKey(path), spelledKey(folder));
  return isSpelledInside ? nameFrom(folder, path) : nameFrom(realPath(folder), realPath(path));
}
