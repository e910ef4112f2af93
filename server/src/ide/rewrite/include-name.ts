import { type FileProvider, UnreadableFileError } from '../../source/files';
import { dirname, nameFrom, pathKey, resolve, sep } from '../../source/platform/paths';
import type { ProjectOptions } from '../../source/options';
import { findInclude, includeFolders, nearbyFolders } from '../../source/search-paths';
import { splitLines } from '../../syntax/lines';
import { withoutTail } from '../../syntax/tail';
import { isBlank, type Token } from '../../syntax/tokens';

/** Where an `.include` is written, and what its search sees. */
export interface Includer {
  readonly path: string;
  readonly options: ProjectOptions;
  readonly files: FileProvider;
}

export function includedPath(name: string, { path, options, files }: Includer): string | undefined {
  try {
    return findInclude(name, path, options, files).file?.path;
  } catch (error) {
    if (error instanceof UnreadableFileError) return undefined;
    throw error;
  }
}

export function leadsTo(name: string, target: string, includer: Includer): boolean {
  const found = includedPath(name, includer);
  return found !== undefined && pathKey(found) === pathKey(target);
}

/** The name by which `.include` finds a file: one that Parrot would find too, and without `..`, if any does. */
export function includeNameFor(target: string, includer: Includer): string | undefined {
  const { path, options } = includer;
  const folders = [...includeFolders(options), ...nearbyFolders(path, options)];
  const names = folders.map((folder) => nameFrom(resolve(options.workingDirectory, folder), target));
  const upward = [options.workingDirectory, dirname(path)].map((folder) => nameFrom(folder, target));
  return [...names.filter((name) => !name.startsWith('../')), ...upward, withSlashes(target)].find((name) =>
    leadsTo(name, target, includer),
  );
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** The name in an `.include` has no escapes, so one with both kinds of quote can't be written. */
export function quoteIncludeName(name: string, preferred = "'"): string | undefined {
  const quote = [preferred, "'", '"'].find((candidate) => !name.includes(candidate));
  return quote === undefined || name.includes('\n') ? undefined : quote + name + quote;
}

/** Also those in macros that nothing calls. Comments, POD, heredocs and the tail have none. */
export function includeStrings(text: string): Token[] {
  if (!text.includes('.include')) return [];
  return splitLines(withoutTail(text)).flatMap(({ tokens = [] }) => {
    const words = tokens.filter((token) => !isBlank(token));
    return words.filter(
      (token, index) => index > 0 && words[index - 1].text === '.include' && /^['"]./.test(token.text),
    );
  });
}
