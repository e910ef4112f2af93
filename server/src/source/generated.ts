// The files that `generated` in pir.json names.
import picomatch from 'picomatch';
import { type FileProvider, fileExists } from './files';
import { globMatcher } from './globs';
import type { GeneratedFile, ProjectOptions } from './options';
import { join, nameFrom, pathKey, resolve } from './platform/paths';

export interface Matches {
  /** In order of name. */
  readonly paths: readonly string[];
  /** Creating or deleting a file at or below this path may change the matches. */
  readonly searched: string;
}

export function declarationOf(path: string, { generated }: ProjectOptions): GeneratedFile | undefined {
  return generated.find((file) => pathKey(file.path) === pathKey(path));
}

/** The files that a name or a glob stands for. */
export function findMatches(pattern: string, root: string, files: FileProvider): Matches {
  const { base, glob, isGlob } = picomatch.scan(pattern, { unescape: true });
  const searched = resolve(root, base);
  if (!isGlob) return { paths: fileExists(files, searched) ? [searched] : [], searched };
  const matches = globMatcher(glob);
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const paths = filesBelow(searched, depth, files).filter((path) => matches(nameFrom(searched, path)));
  return { paths, searched };
}

function filesBelow(folder: string, depth: number, files: FileProvider): string[] {
  return files.list(folder).flatMap(({ name, isFolder, isLink }) => {
    const path = join(folder, name);
    if (!isFolder) return path;
    const isSkipped = depth === 1 || isLink || name === 'node_modules' || name.startsWith('.');
    return isSkipped ? [] : filesBelow(path, depth - 1, files);
  });
}
