// The spaces between the tokens of one statement.
import { mayBeMacro } from '../../syntax/lines';
import { parse, type SyntaxNode, type TextRange } from '../../syntax/parser';
import type { Token } from '../../syntax/tokens';
import type { OffsetEdit } from '../rewrite/text-edits';
import type { CodeLine } from './code-lines';

const NODES_WITH_OPERATOR = new Set([
  ...['assignment', 'compound_assignment', 'global_assignment', 'const_directive'],
  ...['binary_expression', 'comparison', 'argument', 'receiver'],
]);
const VERBATIM_NODES = new Set(['macro_arguments', 'macro_definition']);
const NO_SPACE_BEFORE = new Set([',', ';', ')', ']']);
const NO_SPACE_AFTER = new Set(['(', '[']);
const SEPARATORS = new Set([',', ';']);
const OPERATOR = /^([ \t]*)([-+*/%&|~<>=!]+|\.=)[ \t]*$/;

/** What the syntax of a line says about its spaces. */
interface Layout {
  /** The offsets of the two sides of each operator, and of the end of each label. */
  readonly spaced: Set<number>;
  readonly verbatim: TextRange[];
}

/** The statements of a line, or undefined if it has a syntax error. */
export function parseLine(text: string, { words }: CodeLine): readonly SyntaxNode[] | undefined {
  if (words.length === 0) return [];
  // The parser would take it for POD, as it is not given the indentation.
  if (words[0].text === '=') return undefined;
  const result = parse(text, { start: words[0].start, end: words[words.length - 1].end });
  return 'nodes' in result ? result.nodes : undefined;
}

/** What each gap between two words should be. */
export function spaceWords(text: string, { words }: CodeLine, nodes: readonly SyntaxNode[]): OffsetEdit[] {
  const layout: Layout = { spaced: new Set(), verbatim: [] };
  for (const node of nodes) survey(text, node, layout);
  return words.slice(1).flatMap((right, index) => {
    const left = words[index];
    if (layout.verbatim.some(({ start, end }) => start < left.end && right.start < end)) return [];
    return { start: left.end, end: right.start, newText: gapBetween(left, right, layout) };
  });
}

function survey(text: string, node: SyntaxNode, layout: Layout): void {
  if (VERBATIM_NODES.has(node.type)) layout.verbatim.push(node);
  if (node.type === 'label') layout.spaced.add(node.end);
  node.children.forEach((child, index) => {
    survey(text, child, layout);
    if (index === 0 || !NODES_WITH_OPERATOR.has(node.type)) return;
    const afterLeft = node.children[index - 1].end;
    const match = OPERATOR.exec(text.slice(afterLeft, child.start));
    if (match) layout.spaced.add(afterLeft).add(afterLeft + match[1].length + match[2].length);
  });
}

/** Other gaps are neither added nor removed, since `a . b` is not `a.b`, and `a - 1` is not `a -1`. */
function gapBetween(left: Token, right: Token, { spaced }: Layout): string {
  if (NO_SPACE_BEFORE.has(right.text) || NO_SPACE_AFTER.has(left.text)) return '';
  if (SEPARATORS.has(left.text) || left.end < right.start) return ' ';
  // The text of a macro may continue the operator that it touches.
  const mayJoin = mayBeMacro(left) || mayBeMacro(right);
  return spaced.has(left.end) && (!mayJoin || left.text === ':') ? ' ' : '';
}
