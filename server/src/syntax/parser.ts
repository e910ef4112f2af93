// The only file that touches a tree. One lives just long enough to be copied to plain data.
import type { Language, Node, Parser, Tree, TreeCursor } from 'web-tree-sitter';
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

export interface DetailedNode extends SyntaxNode {
  readonly field: string | undefined;
  readonly text: string;
  /** From 1. */
  readonly line: number;
  readonly column: number;
  readonly hasError: boolean;
  readonly children: readonly DetailedNode[];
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
  const tree = treeOf(text.slice(start, end));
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

/** Every named node of a text, comments and errors included, for other programs to read. */
export function parseWhole(text: string): DetailedNode {
  const tree = treeOf(text);
  const cursor = tree.walk();
  try {
    return copyInDetail(cursor, text);
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function treeOf(text: string): Tree {
  if (parser === undefined) throw new Error('the parser has not been started');
  const tree = parser.parse(text);
  if (tree === null) throw new Error('the parser gave no tree');
  return tree;
}

function copyInDetail(cursor: TreeCursor, text: string): DetailedNode {
  const { type, startIndex: start, endIndex: end, startPosition, hasError } = cursor.currentNode;
  const field = cursor.currentFieldName ?? undefined;
  const children: DetailedNode[] = [];
  if (cursor.gotoFirstChild()) {
    do if (cursor.nodeIsNamed) children.push(copyInDetail(cursor, text));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  const place = { start, end, line: startPosition.row + 1, column: startPosition.column + 1 };
  return { type, field, text: text.slice(start, end), ...place, hasError, children };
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
