// Walks a folder for the files that hold PIR, leaving out what ignore files and `exclude` name.
import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { dirname, extname, join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { pathKey, UnreadableFileError } from '../source/files';
import { loadOptions, PROJECT_FILE, ProjectFileError } from '../source/options';
import { IgnoreRules } from './ignore-rules';

/** Where two have a rule for a file, the later wins. */
export const IGNORE_FILES = ['.gitignore', '.ignore'];

const SOURCE_EXTENSIONS = new Set(['.pir', '.pasm']);
const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn']);
const PARROT_SHEBANG = /^(\uFEFF)?#!.*\bparrot(\.exe)?(\s|$)/;
const SHEBANG_BYTES = 256;

export interface Search {
  readonly folder: string;
  readonly depth: 'shallow' | 'deep';
  /** Narrows the search to these files and folders. */
  readonly only?: readonly string[];
}

export interface FoundFile {
  readonly path: string;
  /** Differs once the file has been written. */
  readonly stamp: string;
}

interface Rules {
  /** Innermost first. */
  readonly ignores: readonly { readonly folder: string; readonly patterns: IgnoreRules }[];
  readonly isExcluded: (path: string) => boolean;
}

/** Gives undefined for each other entry, so that the caller can pause in a folder that has no sources. */
export function* findSourceFiles({ folder, depth, only }: Search): Iterable<FoundFile | undefined> {
  const wanted = new Set((only ?? [folder]).map(pathKey));
  const onTheWay = new Set<string>();
  for (const key of wanted) {
    for (let above = dirname(key); !onTheWay.has(above); above = dirname(above)) onTheWay.add(above);
  }

  function* walk(current: string, outer: Rules, isWanted: boolean): Iterable<FoundFile | undefined> {
    const entries = unlessUnreadable(() => readdirSync(current, { withFileTypes: true })) ?? [];
    const rules = rulesIn(current, entries, outer);
    for (const entry of entries) {
      const path = join(current, entry.name);
      const isEntryWanted = isWanted || wanted.has(pathKey(path));
      // A link to a folder is not followed: it may lead in a circle.
      if (!entry.isDirectory()) {
        yield isEntryWanted ? sourceFileAt(path, rules) : undefined;
      } else if (depth === 'deep' && (isEntryWanted || onTheWay.has(pathKey(path)))) {
        if (SKIPPED_FOLDERS.has(entry.name) || isLeftOut(path, '/', rules)) continue;
        yield* walk(path, rules, isEntryWanted);
      }
    }
  }
  yield* walk(folder, { ignores: [], isExcluded: exclusionsOf(folder) }, wanted.has(pathKey(folder)));
}

function sourceFileAt(path: string, rules: Rules): FoundFile | undefined {
  const isTest = extname(path) === '.t';
  if ((!isTest && !SOURCE_EXTENSIONS.has(extname(path))) || isLeftOut(path, '', rules)) return undefined;
  const status = unlessUnreadable(() => statSync(path));
  if (!status?.isFile() || (isTest && !unlessUnreadable(() => hasParrotShebang(path)))) return undefined;
  return { path, stamp: `${status.mtimeMs} ${status.size}` };
}

function hasParrotShebang(path: string): boolean {
  const start = Buffer.alloc(SHEBANG_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    return PARROT_SHEBANG.test(start.toString('utf8', 0, readSync(descriptor, start)));
  } finally {
    closeSync(descriptor);
  }
}

function rulesIn(folder: string, entries: readonly Dirent[], outer: Rules): Rules {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name && entry.isFile());
  const isExcluded = has(PROJECT_FILE) ? exclusionsOf(folder) : outer.isExcluded;
  const texts = IGNORE_FILES.filter(has).map((name) =>
    unlessUnreadable(() => readFileSync(join(folder, name), 'utf8')),
  );
  if (texts.length === 0) return { ignores: outer.ignores, isExcluded };
  const patterns = new IgnoreRules(texts.join('\n'));
  return { ignores: [{ folder, patterns }, ...outer.ignores], isExcluded };
}

/** An ignore file tells a folder by its final slash. */
function isLeftOut(path: string, ending: '/' | '', { ignores, isExcluded }: Rules): boolean {
  if (isExcluded(path)) return true;
  for (const { folder, patterns } of ignores) {
    const isIgnored = patterns.ignores(nameWithin(folder, path) + ending);
    if (isIgnored !== undefined) return isIgnored;
  }
  return false;
}

function exclusionsOf(folder: string): Rules['isExcluded'] {
  try {
    const { exclude, projectRoot = folder } = loadOptions(folder);
    const globs = exclude.map((glob) => glob.replace(/\/$/, '')).filter((glob) => glob !== '');
    const matches = picomatch(globs, { dot: true });
    return (path) => globs.length > 0 && matches(nameWithin(projectRoot, path));
  } catch (error) {
    // It is reported with the diagnostics of the files that it governs.
    if (error instanceof ProjectFileError || error instanceof UnreadableFileError) return () => false;
    throw error;
  }
}

function nameWithin(folder: string, path: string): string {
  // `relative` takes a tenth of a scan's time.
  const name = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return name.replaceAll(sep, '/');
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
