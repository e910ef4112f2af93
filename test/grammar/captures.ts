import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Language, Parser, Query } from 'web-tree-sitter';

export interface Capture {
  readonly name: string;
  readonly text: string;
  /** Both count from 1. */
  readonly firstLine: number;
  readonly lastLine: number;
  readonly range: string;
  readonly properties: Record<string, string | null>;
}

export const ROOT = join(__dirname, '../..');

let language: Promise<Language> | undefined;

async function loadLanguage(): Promise<Language> {
  await Parser.init();
  return Language.load(readFileSync(join(ROOT, 'grammar/tree-sitter-pir.wasm')));
}

/** Runs a query file, named from the repository's root, on the given lines. */
export async function capturesOf(queryFile: string, lines: readonly string[]): Promise<Capture[]> {
  const pir = await (language ??= loadLanguage());
  const query = new Query(pir, readFileSync(join(ROOT, queryFile), 'utf8'));
  const parser = new Parser().setLanguage(pir);
  const tree = parser.parse(`${lines.join('\n')}\n`);
  if (!tree) throw new Error('the parser gave no tree');
  try {
    return query.captures(tree.rootNode).map(({ name, node, setProperties }) => ({
      name,
      text: node.text,
      firstLine: node.startPosition.row + 1,
      lastLine: node.endPosition.row + 1,
      range: `${node.startIndex}-${node.endIndex}`,
      properties: { ...setProperties },
    }));
  } finally {
    tree.delete();
    parser.delete();
    query.delete();
  }
}

export function textsOf(captures: readonly Capture[], name: string): string[] {
  return captures.filter((capture) => capture.name === name).map(({ text }) => text);
}

/** Each as `first-last`, or as one number where it stays on its line. */
export function linesOf(captures: readonly Capture[], name: string): string[] {
  return captures
    .filter((capture) => capture.name === name)
    .map(({ firstLine, lastLine }) => (firstLine === lastLine ? `${firstLine}` : `${firstLine}-${lastLine}`));
}
