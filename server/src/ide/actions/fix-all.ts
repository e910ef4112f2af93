import { PORTABILITY } from '../../source/diagnostic';
import { pathKey } from '../../source/platform/paths';
import { LineIndex } from '../../source/line-index';
import { Moderniser } from '../modernise';
import { type FileRange, isFile } from '../place';
import type { FileEdit } from '../rewrite/text-edits';
import type { Workspace } from '../workspace';
import type { Action, Outcome } from './action';

/** What `pir fix` does to the file. Editors run it on save, so it guesses nothing and removes no name. */
export function fixAll(workspace: Workspace, { path }: FileRange): Action[] {
  const hasWork = workspace
    .rootOf(path)
    .analysis.diagnostics.some(
      ({ code, fix }) => code === PORTABILITY && fix?.edits.some(({ origin }) => isFile(origin.file, path)),
    );
  if (!hasWork) return [];
  return [{ title: 'Fix all old forms', kind: 'source.fixAll', edits: () => modernise(workspace, path) }];
}

function modernise(workspace: Workspace, path: string): Outcome {
  const programs = workspace
    .programsReading(path)
    .map(({ path: name, options, program }) => ({ name, options, language: program.language }));
  const moderniser = new Moderniser(workspace.files, pathKey);
  moderniser.fixFile(pathKey(path), programs);
  const fixed = moderniser.fixed.get(pathKey(path));
  if (fixed === undefined) return { reason: 'No old form here can be rewritten safely.' };
  return [changedLines(path, fixed.asRead.text, fixed.text)];
}

/** One edit from the first line that differs to the last. */
function changedLines(path: string, before: string, after: string): FileEdit {
  const [oldLines, newLines] = [before, after].map((text) => text.split(/(?<=\n)/));
  const shorter = Math.min(oldLines.length, newLines.length);
  let head = 0;
  while (head < shorter && oldLines[head] === newLines[head]) head++;
  let tail = 0;
  while (head + tail < shorter && oldLines.at(-1 - tail) === newLines.at(-1 - tail)) tail++;
  const index = new LineIndex(before);
  const startOf = (line: number): FileEdit['range']['start'] =>
    index.positionAt(index.offsetAt({ line, character: 0 }));
  const range = { start: startOf(head), end: startOf(oldLines.length - tail) };
  return { path, range, newText: newLines.slice(head, newLines.length - tail).join('') };
}
