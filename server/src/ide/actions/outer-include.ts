// Mends an include that is written from a folder above the project.
import { OUTER_INCLUDE } from '../../preprocess/include-messages';
import type { Diagnostic } from '../../source/diagnostic';
import { readText } from '../../source/files';
import { LineIndex } from '../../source/line-index';
import { dirname, nameFrom, pathKey, resolve } from '../../source/platform/paths';
import { rootOf } from '../../source/search-paths';
import { placeOf } from '../place';
import { includeNameFor, includeStrings, quoteIncludeName } from '../rewrite/include-name';
import type { FileEdit } from '../rewrite/text-edits';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { type Action, quickFix } from './action';
import { setInProjectFile } from './project-file-edit';

export function mendOuterInclude(
  workspace: Workspace,
  root: RootFile,
  { code, origin }: Diagnostic,
): Action[] {
  const include = root.program.includes.find((each) => each.origin === origin);
  if (code !== OUTER_INCLUDE || include?.file === undefined || !include.outerFolders) return [];
  const { name, file, outerFolders } = include;
  const includer = { path: origin.file.path, options: root.options, files: workspace.files };
  const newName = includeNameFor(file.path, includer);
  const quoted = newName && quoteIncludeName(newName);
  const actions = searchOuterFolder(workspace, root, name, file.path);
  if (!newName || !quoted) return actions;

  const rest = name.slice(outerFolders.length);
  const start = newName.endsWith(rest) ? newName.slice(0, -rest.length) : undefined;
  const everywhere = start === undefined ? [] : replaceStart(workspace, outerFolders, start);
  if (everywhere.length > 1) {
    actions.push(quickFix(`Take ${outerFolders} out of all ${everywhere.length} includes`, everywhere));
  }
  return [...actions, quickFix(`Change to ${quoted}`, [{ ...placeOf(origin), newText: quoted }])];
}

/** If the outer folders exist, adding one to `includePaths` avoids changing the source. */
function searchOuterFolder({ files }: Workspace, root: RootFile, name: string, target: string): Action[] {
  const folder = name.split(/[\\/]/).reduce((path) => dirname(path), target);
  if (pathKey(resolve(folder, name)) !== pathKey(target)) return [];
  const entry = nameFrom(rootOf(root.options), folder);
  const edits: Action['edits'] = () => setInProjectFile(root, files, ['includePaths', -1], entry);
  return [{ title: `Add ${entry} to includePaths in pir.json`, kind: 'quickfix', edits }];
}

function replaceStart(workspace: Workspace, oldStart: string, newStart: string): FileEdit[] {
  return workspace.knownPaths().flatMap((path) => {
    const text = readText(workspace.files, path);
    if (!text.includes(oldStart)) return [];
    const lines = new LineIndex(text);
    return includeStrings(text)
      .filter((string) => string.text.startsWith(oldStart, 1))
      .map(({ start }) => {
        const range = {
          start: lines.positionAt(start + 1),
          end: lines.positionAt(start + 1 + oldStart.length),
        };
        return { path, range, newText: newStart };
      });
  });
}
