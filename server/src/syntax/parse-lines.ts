// Parses lines into statement nodes, each shape of line once. Generated code repeats a few shapes many times.
import { codeStart, shapeOf } from './line-shape';
import type { LogicalLine } from './lines';
import { parse, type ParseResult, type SyntaxNode, type TextRange } from './parser';
import { nextLineStart } from './tokens';

const MAX_SHAPES = 40_000;

/** The nodes' offsets are from the end of the line's indentation. */
const nodesByShape = new Map<string, readonly SyntaxNode[]>();

interface NewLine extends TextRange {
  readonly indentation: number;
  readonly nodes: SyntaxNode[];
}

/** `lines` must follow each other in `text`. The lines of a sub come as nodes of their own. */
export function parseLines(text: string, lines: readonly LogicalLine[]): ParseResult {
  const newShapes = new Map<string | LogicalLine, NewLine>();
  let newText = '';
  const nodesOfLines = lines.map((line) => {
    const shape = shapeOf(text, line);
    const known = shape === undefined ? undefined : (nodesByShape.get(shape) ?? newShapes.get(shape)?.nodes);
    if (known) return known;
    const start = newText.length;
    // POD gives no nodes, and a line that has a shape has nothing else after it.
    newText += text.slice(line.start, shape === undefined ? line.end : nextLineStart(text, line.start));
    const indentation = codeStart(text, line) - line.start;
    const newLine: NewLine = { start, end: newText.length, indentation, nodes: [] };
    newShapes.set(shape ?? line, newLine);
    return newLine.nodes;
  });

  if (newText !== '' && !parseInto([...newShapes.values()], newText)) {
    return parseStatements(text, { start: lines[0].start, end: lines[lines.length - 1].end });
  }
  if (nodesByShape.size > MAX_SHAPES) nodesByShape.clear();
  for (const [shape, { nodes }] of newShapes) {
    // A copy, because V8 keeps a whole string alive for any slice of it.
    if (typeof shape === 'string') nodesByShape.set(` ${shape}`.slice(1), nodes);
  }

  const nodes: SyntaxNode[] = [];
  lines.forEach((line, index) => {
    const start = codeStart(text, line);
    for (const node of nodesOfLines[index]) nodes.push(moved(node, start));
  });
  return { nodes };
}

/** Says whether the text is valid, and each node lies within one line. */
function parseInto(lines: readonly NewLine[], text: string): boolean {
  const result = parseStatements(text, { start: 0, end: text.length });
  if (!('nodes' in result)) return false;
  let index = 0;
  for (const node of result.nodes) {
    while (index < lines.length - 1 && node.start >= lines[index].end) index++;
    const line = lines[index];
    if (node.end > line.end) return false;
    line.nodes.push(moved(node, -line.start - line.indentation));
  }
  return true;
}

function parseStatements(text: string, range: TextRange): ParseResult {
  const result = parse(text, range);
  if (!('nodes' in result)) return result;
  return { nodes: result.nodes.flatMap((node) => (node.type === 'sub_definition' ? node.children : node)) };
}

function moved({ type, start, end, children }: SyntaxNode, by: number): SyntaxNode {
  const movedChildren = children.length === 0 ? children : children.map((child) => moved(child, by));
  return { type, start: start + by, end: end + by, children: movedChildren };
}
