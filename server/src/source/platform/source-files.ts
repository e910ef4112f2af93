// Walks a folder for the files that hold PIR, leaving out what ignore files and `exclude` name.
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isSourceName, isTestName, readText, UnreadableFileError } from '../files';
import { globMatcher } from '../globs';
import { IgnoredFiles } from '../ignored-files';
import { loadOptions, PROJECT_FILE, ProjectFileError } from '../options';
import { diskFiles } from './disk';
import { isWithin, nameFrom, pathKey, spelledKey } from './paths';
import { isPirTest } from '../test-files';

const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn']);

export interface Search {
  readonly folder: string;
  readonly depth: 'shallow' | 'deep';
  /** Narrows the search to these files and folders. */
  readonly only?: readonly string[];
  /** Without it, the folder's own ignore files decide. */
  readonly ignored?: Pick<IgnoredFiles, 'hasEntry'>;
  /** Also finds the `.t` files that are not written in PIR. */
  readonly withForeignTests?: boolean;
}

export interface FoundFile {
  readonly path: string;
  /** The modification time and size, for detecting changes. */
  readonly stamp: string;
}

type IsExcluded = (path: string) => boolean;

/** Yields undefined for each entry that is not a source, so that the caller can pause during a long walk. */
export function* findSourceFiles(search: Search): Iterable<FoundFile | undefined> {
  const { folder, depth, only, ignored = new IgnoredFiles(folder, diskFiles) } = search;
  const wanted = new Set((only ?? [folder]).map(spelledKey));
  const onTheWay = new Set<string>();
  for (const key of wanted) {
    for (let above = dirname(key); !onTheWay.has(above); above = dirname(above)) onTheWay.add(above);
  }
  const entered = [pathKey(folder)];

  /** Follows a link only to a folder that is not covered yet, which prevents duplicates and cycles. */
  function enters(link: string): boolean {
    const target = pathKey(link);
    if (entered.some((other) => isWithin(target, other) || isWithin(other, target))) return false;
    entered.push(target);
    return true;
  }

  function* walk(current: string, outer: IsExcluded, isWanted: boolean): Iterable<FoundFile | undefined> {
    const entries = diskFiles.list(current);
    const isExcluded = entries.some(({ name }) => name === PROJECT_FILE) ? exclusionsOf(current) : outer;
    for (const { name, isFolder, isLink } of entries) {
      const path = join(current, name);
      const isEntryWanted = isWanted || wanted.has(spelledKey(path));
      const isCandidate = isFolder
        ? depth === 'deep' && !SKIPPED_FOLDERS.has(name) && (isEntryWanted || onTheWay.has(spelledKey(path)))
        : isEntryWanted && mayHoldSource(name);
      if (!isCandidate || isExcluded(path) || ignored.hasEntry(path, isFolder)) yield undefined;
      else if (!isFolder) yield isLink && isFoundElsewhere(path) ? undefined : sourceFileAt(path, search);
      else if (!isLink || enters(path)) yield* walk(path, isExcluded, isEntryWanted);
    }
  }

  function isFoundElsewhere(link: string): boolean {
    const target = pathKey(link);
    return depth === 'deep' && mayHoldSource(target) && isWithin(target, entered[0]);
  }

  yield* walk(folder, exclusionsOf(folder), wanted.has(spelledKey(folder)));
}

function mayHoldSource(name: string): boolean {
  return isSourceName(name) || isTestName(name);
}

function sourceFileAt(path: string, { withForeignTests }: Search): FoundFile | undefined {
  const status = unlessUnreadable(() => statSync(path));
  if (!status?.isFile()) return undefined;
  if (isTestName(path) && !withForeignTests && !isPirTest(readText(diskFiles, path))) return undefined;
  return { path, stamp: `${status.mtimeMs} ${status.size}` };
}

function exclusionsOf(folder: string): IsExcluded {
  try {
    const { exclude, projectRoot = folder } = loadOptions(folder, {}, diskFiles);
    const globs = exclude.map((glob) => glob.replace(/\/$/, '')).filter((glob) => glob !== '');
    const matchers = globs.map((glob) => globMatcher(glob, { dot: true }));
    return (path) => matchers.some((matches) => matches(nameFrom(projectRoot, path)));
  } catch (error) {
    // It is reported with the diagnostics of the files that it governs.
    if (error instanceof ProjectFileError || error instanceof UnreadableFileError) return () => false;
    throw error;
  }
}

/** Files vanish during a walk, and some may not be read. Neither ends it. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Error && 'syscall' in error) return undefined;
    throw error;
  }
}
