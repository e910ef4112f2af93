// The only file that touches a tree. One lives just long enough to be copied to plain data.
import type { Language, Node, Parser, TreeCursor } from 'web-tree-sitter';
import { startParser } from './tree-sitter';

export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** A named node. Punctuation, keywords, comments and heredoc bodies are left out. */
export interface SyntaxNode extends TextRange {
  readonly type: string;
  readonly children: readonly SyntaxNode[];
}

export type ParseResult = { readonly nodes: readonly SyntaxNode[] } | { readonly errorAt: TextRange };

const EXTRAS = new Set(['comment', 'pod', 'heredoc_body']);
const LEAVES = new Set([
  ...['identifier', 'register', 'integer', 'float', 'string', 'heredoc_start', 'op_name', 'type'],
  ...['flag_name', 'macro_reference', 'macro_label_reference', 'macro_arguments', 'macro_definition'],
]);
const NO_CHILDREN: readonly SyntaxNode[] = [];

let parser: Parser | undefined;
let initialization: Promise<void> | undefined;
/** By type id; undefined for the nodes that are left out. */
let typeNames: (string | undefined)[] = [];

/** Wait for it before anything is parsed. */
export function initializeParser(): Promise<void> {
  initialization ??= startParser().then(adopt);
  return initialization;
}

function adopt(started: Parser): void {
  const language = started.language as Language;
  typeNames = language.types.map((type, id) =>
    language.nodeTypeIsNamed(id) && !EXTRAS.has(type) ? type : undefined,
  );
  parser = started;
}

/** Parses part of a text. The result's offsets are into the whole text. */
export function parse(text: string, { start, end }: TextRange): ParseResult {
  if (parser === undefined) throw new Error('the parser has not been started');
  const tree = parser.parse(text.slice(start, end));
  if (tree === null) throw new Error('the parser gave no tree');
  const cursor = tree.walk();
  try {
    if (!tree.rootNode.hasError) return { nodes: copyChildren(cursor, start) };
    const error = firstError(tree.rootNode);
    return { errorAt: { start: start + error.startIndex, end: start + error.endIndex } };
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function copyChildren(cursor: TreeCursor, offset: number): readonly SyntaxNode[] {
  if (!cursor.gotoFirstChild()) return NO_CHILDREN;
  const nodes: SyntaxNode[] = [];
  do {
    const type = typeNames[cursor.nodeTypeId];
    if (type === undefined) continue;
    const start = offset + cursor.startIndex;
    const end = offset + cursor.endIndex;
    nodes.push({ type, start, end, children: LEAVES.has(type) ? NO_CHILDREN : copyChildren(cursor, offset) });
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return nodes;
}

function firstError(root: Node): Node {
  let node = root;
  while (!node.isError) {
    const child = node.children.find((candidate) => candidate.hasError);
    if (!child) break;
    node = child;
  }
  return node;
}
