// `# pir-ignore` turns off the warnings of its line, and `# pir-ignore: a, b` those with these codes.
import { LineIndex } from './line-index';
import type { Origin, SourceFile } from './origin';

const MARK = 'pir-ignore';
const STRING_OR_COMMENT = /'[^']*'|"(?:[^"\\]|\\.)*"|#.*/g;
const REQUEST = /#\s*pir-ignore(?![\w-])(?:\s*:\s*([\w-]+(?:\s*,\s*[\w-]+)*))?/;

/** By line. An empty list stands for every code. */
type IgnoredCodes = ReadonlyMap<number, readonly string[]>;

const ignoredByFile = new WeakMap<SourceFile, IgnoredCodes>();

/** For text in a macro, a comment on the line of the call counts too. */
export function isIgnored(code: string, origin: Origin): boolean {
  const ignored = ignoredByFile.get(origin.file) ?? readComments(origin.file);
  const codes = ignored.size === 0 ? undefined : ignored.get(origin.range.start.line);
  if (codes !== undefined && (codes.length === 0 || codes.includes(code))) return true;
  return origin.expansion?.kind === 'macro' && isIgnored(code, origin.expansion.site);
}

/** What to insert in a line, and at which column, to turn off one more code there. */
export function ignoreInsertion(line: string, code: string): { character: number; newText: string } {
  const comment = Array.from(line.matchAll(STRING_OR_COMMENT)).find(([token]) => token.startsWith('#'));
  const request = REQUEST.exec(comment?.[0] ?? '');
  if (comment === undefined || request === null) {
    return { character: line.trimEnd().length, newText: `  # ${MARK}: ${code}` };
  }
  return { character: comment.index + request.index + request[0].length, newText: `, ${code}` };
}

function readComments(file: SourceFile): IgnoredCodes {
  const ignored = new Map<number, string[]>();
  ignoredByFile.set(file, ignored);
  if (!file.text.includes(MARK)) return ignored;
  const lines = new LineIndex(file.text);
  for (let line = 0; line < lines.lineCount; line++) {
    const text = lines.lineText(line);
    if (!text.includes(MARK)) continue;
    const comment = text.match(STRING_OR_COMMENT)?.find((token) => token.startsWith('#'));
    const request = REQUEST.exec(comment ?? '');
    if (request !== null) ignored.set(line, request[1]?.split(/\s*,\s*/) ?? []);
  }
  return ignored;
}
