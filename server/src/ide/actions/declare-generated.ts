import { MISSING_INCLUDE } from '../../preprocess/include-messages';
import type { Diagnostic } from '../../source/diagnostic';
import type { FileProvider } from '../../source/files';
import { findMatches } from '../../source/generated';
import { dirname, extname, nameFrom } from '../../source/platform/paths';
import { rootOf } from '../../source/search-paths';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import type { Action } from './action';
import { setInProjectFile } from './project-file-edit';

const GLOB_CHARACTER = /[*?[\]{}()!+@|]/g;

/** Writes down in `pir.json` that the build makes a missing file, and the sources that were guessed for it. */
export function declareGenerated(
  workspace: Workspace,
  root: RootFile,
  { code, origin }: Diagnostic,
): Action[] {
  const include = root.program.includes.find((each) => each.origin === origin);
  if (code !== MISSING_INCLUDE || include?.missing === undefined || include.missing.madeBy === 'declaration')
    return [];
  const projectRoot = rootOf(root.options);
  const name = nameFrom(projectRoot, include.missing.path);
  const paths = include.standIns?.files.map(({ path }) => path) ?? [];
  const from = paths.length === 0 ? '' : ` from ${paths.length} ${paths.length === 1 ? 'file' : 'files'}`;
  const edits: Action['edits'] = () => {
    if (workspace.isPlacing) return { reason: 'Its sources are not known until the workspace is indexed.' };
    const sources = asPatterns(paths, workspace, projectRoot);
    return setInProjectFile(root, workspace.files, ['generated', name], sources);
  };
  return [{ title: `Declare ${name} in pir.json as generated${from}`, kind: 'quickfix', edits }];
}

/** Files that others depend on are listed by name, in order. The rest become one glob for each folder, if possible. */
function asPatterns(
  paths: readonly string[],
  { placements, files }: Workspace,
  projectRoot: string,
): string[] {
  const needed = new Set(paths.flatMap((path) => placements.outlineAt(path)?.needs ?? []));
  const providers = paths.filter((path) => {
    const { provides = [], passesOn = [] } = placements.outlineAt(path) ?? {};
    return [...provides, ...passesOn].some((name) => needed.has(name));
  });
  const others = paths.filter((path) => !providers.includes(path));
  const patterns = others.map(
    (path) => folderPattern(path, paths, projectRoot, files) ?? literal(path, projectRoot),
  );
  return [...providers.map((path) => literal(path, projectRoot)), ...new Set(patterns)];
}

/** Undefined if the folder has such a file that is not among the paths. */
function folderPattern(
  path: string,
  paths: readonly string[],
  projectRoot: string,
  files: FileProvider,
): string | undefined {
  const folder = literal(dirname(path), projectRoot);
  const pattern = `${folder}${folder === '' ? '' : '/'}*${extname(path)}`;
  const matched = findMatches(pattern, projectRoot, files).paths;
  return matched.length > 1 && matched.every((match) => paths.includes(match)) ? pattern : undefined;
}

function literal(path: string, projectRoot: string): string {
  return nameFrom(projectRoot, path).replace(GLOB_CHARACTER, '\\$&');
}
