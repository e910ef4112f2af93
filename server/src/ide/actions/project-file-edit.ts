import { type JSONPath, modify } from 'jsonc-parser';
import { type FileProvider, readText } from '../../source/files';
import { LineIndex } from '../../source/line-index';
import { PROJECT_FILE } from '../../source/options';
import { join } from '../../source/platform/paths';
import { rootOf } from '../../source/search-paths';
import { lineStart } from '../place';
import type { RootFile } from '../root-file';
import type { Outcome } from './action';

/** Sets one value in the program's `pir.json`, and keeps its comments. The index -1 appends to a list. */
export function setInProjectFile(
  root: RootFile,
  files: FileProvider,
  place: JSONPath,
  value: unknown,
): Outcome {
  if (root.obstacles.length > 0) return { reason: root.obstacles[0].message };
  const path = join(rootOf(root.options), PROJECT_FILE);
  const text = readText(files, path);
  const edits = modify(text, place, value, {
    formattingOptions: { insertSpaces: !text.includes('\n\t'), tabSize: 2 },
  });
  if (text === '') return [{ ...lineStart(path), newText: `${edits[0].content}\n` }];
  const lines = new LineIndex(text);
  return edits.map(({ offset, length, content }) => {
    const range = { start: lines.positionAt(offset), end: lines.positionAt(offset + length) };
    return { path, range, newText: content };
  });
}
