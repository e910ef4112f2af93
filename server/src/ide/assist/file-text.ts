import type { Program } from '../../preprocess/program';
import { LineIndex } from '../../source/line-index';
import type { SourceFile } from '../../source/origin';
import { isFile } from '../place';

const indexes = new WeakMap<SourceFile, LineIndex>();

export function linesOf(file: SourceFile): LineIndex {
  const index = indexes.get(file) ?? new LineIndex(file.text);
  indexes.set(file, index);
  return index;
}

/** The program's own file, or one that it includes. */
export function fileIn(program: Program, path: string): SourceFile | undefined {
  if (isFile(program.file, path)) return program.file;
  return program.includedFiles.find((file) => isFile(file, path));
}
