// Parses lines into statement nodes, each shape of line once. Generated code repeats a few shapes many times.
import type { LogicalLine } from './lines';
import { parse, type ParseResult, type SyntaxNode, type TextRange } from './parser';

const MAX_SHAPES = 20_000;
const MAX_SHAPE_LENGTH = 160;

/** Which digit it is matters to the grammar only in a number's base and a string's encoding. */
const DIGITS_MATTER = /0[xbo]|:["']/i;
const DIGIT = /[02-9]/g;

/** The nodes' offsets are from the start of the line. */
const nodesByShape = new Map<string, readonly SyntaxNode[]>();

interface NewLine extends TextRange {
  readonly nodes: SyntaxNode[];
}

/** `lines` must follow each other in `text`. The lines of a sub come as nodes of their own. */
export function parseLines(text: string, lines: readonly LogicalLine[]): ParseResult {
  const newShapes = new Map<string | LogicalLine, NewLine>();
  let newText = '';
  const nodesOfLines = lines.map((line) => {
    const lineText = text.slice(line.start, line.end);
    const shape = line.tokens ? undefined : shapeOf(lineText);
    const known = shape === undefined ? undefined : (nodesByShape.get(shape) ?? newShapes.get(shape)?.nodes);
    if (known) return known;
    const newLine: NewLine = { start: newText.length, end: newText.length + lineText.length, nodes: [] };
    newShapes.set(shape ?? line, newLine);
    newText += lineText;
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
  lines.forEach(({ start }, index) => {
    for (const node of nodesOfLines[index]) nodes.push(moved(node, start));
  });
  return { nodes };
}

/** Undefined unless it is one whole line: the POD after a line belongs to it. */
function shapeOf(line: string): string | undefined {
  if (line.length > MAX_SHAPE_LENGTH || line.indexOf('\n') !== line.length - 1) return undefined;
  return DIGITS_MATTER.test(line) ? line : line.replace(DIGIT, '1');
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
    line.nodes.push(moved(node, -line.start));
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
