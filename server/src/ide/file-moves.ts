import { type FileProvider, isSourceName, readingWith, readText, UnreadableFileError } from '../source/files';
import {
  basename,
  dirname,
  extname,
  isAbsolute,
  isWithin,
  join,
  nameFrom,
  pathKey,
  realPath,
  resolve,
  spelledKey,
} from '../source/platform/paths';
import { LineIndex } from '../source/line-index';
import { defaultOptions, loadOptions, ProjectFileError } from '../source/options';
import { whyNotEditable } from './rewrite/editable';
import {
  includedPath,
  includeNameFor,
  type Includer,
  includeStrings,
  leadsTo,
  quoteIncludeName,
} from './rewrite/include-name';
import type { FileEdit } from './rewrite/text-edits';
import type { Workspace } from './workspace';

/** Of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** The edits, to be made before the moves, after which each `.include` finds the file that it finds now. */
export function editsForMoves(workspace: Workspace, moves: readonly Move[]): FileEdit[] {
  const filesAfter = afterMoves(workspace.files, moves);
  const edits: FileEdit[] = [];
  const known = [...workspace.knownPaths(), ...moves.map(({ from }) => from).filter(isSourceName)];
  // A work list, which grows as includes are found, since they may have any extension. Each file is paired with its
  // program.
  const pending = new Map(known.map((path) => [pathKey(path), { path, program: path }]));
  for (const { path, program } of pending.values()) {
    const text = readText(workspace.files, path);
    const strings = includeStrings(text);
    if (strings.length === 0) continue;
    const lines = new LineIndex(text);
    for (const { text: quoted, start, end } of strings) {
      const name = quoted.slice(1, -1);
      const found = findFrom(workspace, name, path, program);
      if (found === undefined) continue;
      const { target, reader } = found;
      if (!pending.has(pathKey(target))) pending.set(pathKey(target), { path: target, program: reader });

      const after = includerIn(workspace, filesAfter, moved(path, moves), moved(reader, moves));
      const newName = renamed(name, target, moves, after);
      const newText = newName === undefined ? undefined : quoteIncludeName(newName, quoted[0]);
      if (newText === undefined) continue;
      edits.push({ path, range: { start: lines.positionAt(start), end: lines.positionAt(end) }, newText });
    }
  }
  return edits.filter(({ path }) => whyNotEditable(workspace.files, path) === undefined);
}

/** A fragment's includes are searched with the options of its program, which may have another `pir.json`. */
function findFrom(
  workspace: Workspace,
  name: string,
  path: string,
  program: string,
): { target: string; reader: string } | undefined {
  const findFor = (reader: string): ReturnType<typeof findFrom> => {
    const target = includedPath(name, includerIn(workspace, workspace.files, path, reader));
    return target === undefined ? undefined : { target, reader };
  };
  return findFor(program) ?? findFor(workspace.rootOf(path).path);
}

/** Undefined when the name still leads to the file, or when none does. A new name is in the old one's style. */
function renamed(name: string, target: string, moves: readonly Move[], after: Includer): string | undefined {
  const newTarget = moved(target, moves);
  if (leadsTo(name, newTarget, after)) return undefined;
  const inSameStyle = isAbsolute(name) ? newTarget : nameFrom(searchedFolder(name, target), newTarget);
  const isUsable = !inSameStyle.startsWith('../') && leadsTo(inSameStyle, newTarget, after);
  const newName = isUsable ? inSameStyle : includeNameFor(newTarget, after);
  if (newName === undefined || extname(name) !== '') return newName;
  const bare = newName.slice(0, newName.length - extname(newName).length);
  return leadsTo(bare, newTarget, after) ? bare : newName;
}

/** The folder in which a name was found. */
function searchedFolder(name: string, target: string): string {
  const parts = name.split(/[\\/]/).filter((part) => part !== '.' && part !== '');
  return resolve(target, ...parts.map(() => '..'));
}

function includerIn(workspace: Workspace, files: FileProvider, path: string, program: string): Includer {
  const overrides = workspace.overridesFor(program);
  try {
    return { path, files, options: loadOptions(dirname(program), overrides, files) };
  } catch (error) {
    if (!(error instanceof ProjectFileError || error instanceof UnreadableFileError)) throw error;
    return { path, files, options: defaultOptions(overrides) };
  }
}

/** The path after the moves. Moving a file affects every path to it; moving a link affects only the link. */
function moved(path: string, moves: readonly Move[]): string {
  for (const { from, to } of moves) {
    const entry = join(realPath(dirname(from)), basename(from));
    if (isWithin(spelledKey(path), spelledKey(from)))
      return join(to, resolve(path).slice(resolve(from).length));
    if (isWithin(pathKey(path), spelledKey(entry))) return join(to, realPath(path).slice(entry.length));
  }
  return path;
}

function afterMoves(files: FileProvider, moves: readonly Move[]): FileProvider {
  const backwards = moves.map(({ from, to }) => ({ from: to, to: from }));
  return readingWith(files, (path) => {
    const source = moved(path, backwards);
    const arrived = source === path ? undefined : files.read(source);
    return arrived ?? (moved(path, moves) === path ? files.read(path) : undefined);
  });
}
