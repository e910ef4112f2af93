import type { SourceFile } from '../../../source/origin';
import { linesOf } from '../file-text';
import type { Completion } from './item';

/** Puts a directive below the comments that start a file, so that a `#!` line stays first. */
export function lineAtTop(file: SourceFile, directive: string): Completion['addedLine'] {
  const lines = linesOf(file);
  let line = 0;
  while (lines.lineText(line).startsWith('#')) line++;
  const lineBreak = file.text[file.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  return { position: { line, character: 0 }, text: directive + lineBreak };
}
