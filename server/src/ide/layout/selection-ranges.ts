import type { SyntaxNode, TextRange } from '../../syntax/parser';
import type { Token } from '../../syntax/tokens';
import { type CodeLine, CodeLines } from './code-lines';
import type { Region } from './regions';
import { parseLine } from './spacing';

/** What a selection at the offset grows to, step by step. Each range holds the one before it. */
export function selectionRangesAt(text: string, regions: readonly Region[], offset: number): TextRange[] {
  const holdsCursor = ({ start, end }: TextRange): boolean => start <= offset && offset <= end;
  const around = regions.filter(holdsCursor);
  const lineStart = text.slice(0, offset).lastIndexOf('\n') + 1;
  const isInProse = around.some(({ kind }) => kind === 'pod' || kind === 'heredoc' || kind === 'tail');
  const inLine = isInProse ? [] : rangesInLine(text, lineAt(text, lineStart), offset);
  const calls = around.filter(({ kind }) => kind === 'arguments').flatMap((list) => wholeCall(text, list));

  const candidates = [...inLine, ...around, ...calls, { start: 0, end: text.length }].filter(holdsCursor);
  const chain: TextRange[] = [];
  for (const { start, end } of candidates.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const inner = chain.at(-1);
    const grows = !inner || (start <= inner.start && inner.end <= end && end - start > lengthOf(inner));
    if (grows) chain.push({ start, end });
  }
  return chain;
}

function lineAt(text: string, lineStart: number): CodeLine | undefined {
  const [line] = new CodeLines(text, lineStart);
  return line;
}

function rangesInLine(text: string, line: CodeLine | undefined, offset: number): TextRange[] {
  if (line === undefined) return [];
  const comment = line.comment && { start: line.comment.start, end: line.end };
  const parts = comment ? [...line.words, comment] : line.words;
  if (parts.length === 0) return [];
  const word = wordAt(line.words, offset);
  const statements = (parseLine(text, line) ?? []).flatMap(withDescendants);
  const ranges = [...statements, { start: parts[0].start, end: parts[parts.length - 1].end }];
  if (word === undefined) return comment ? [comment, ...ranges] : ranges;

  const holdsWord = ({ start, end }: TextRange): boolean => start <= word.start && word.end <= end;
  return [...insideQuotes(word), word, ...ranges.filter(holdsWord)];
}

/** Between a name and a punctuation mark, the name is meant. */
function wordAt(words: readonly Token[], offset: number): Token | undefined {
  const touched = words.filter(({ start, end }) => start <= offset && offset <= end);
  return touched.findLast(({ kind }) => kind !== 'punctuation') ?? touched.at(-1);
}

function insideQuotes({ kind, text, start, end }: Token): TextRange[] {
  if (kind !== 'string') return [];
  const inside = { start: start + text.search(/['"]/) + 1, end: end - 1 };
  return lengthOf(inside) > 0 ? [inside] : [];
}

function withDescendants(node: SyntaxNode): TextRange[] {
  return [node, ...node.children.flatMap(withDescendants)];
}

/** An argument list with the macro's name before it. */
function wholeCall(text: string, { start, end }: TextRange): TextRange[] {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const name = /\.[\w@]+[ \t]*$/.exec(before)?.[0];
  return name === undefined ? [] : [{ start: start - name.length, end }];
}

function lengthOf({ start, end }: TextRange): number {
  return end - start;
}
