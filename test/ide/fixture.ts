import { resolve } from 'node:path';
import type { Position } from '../../server/src/source/origin';

export interface Fixture {
  /** By path from the project's root, without the leading slash. */
  readonly files: Map<string, string>;
  /** At the `$0`, or at the start of the first file. */
  readonly cursor: { readonly name: string; readonly position: Position };
}

/** Takes away the first line break and the indentation that all lines share. */
export function dedent(text: string): string {
  const indents = text.match(/^ *(?=\S)/gm) ?? [''];
  const shared = Math.min(...indents.map((indent) => indent.length));
  return text.replace(/^\n/, '').replace(new RegExp(`^ {0,${shared}}`, 'gm'), '');
}

/** Reads a project from one string. `//- /path` starts a file; without one, all of it is main.pir. */
export function parseFixture(source: string): Fixture {
  const text = dedent(source);
  const parts = (text.startsWith('//- ') ? text : `//- /main.pir\n${text}`).split(/^\/\/- \/(.+)\n/m);
  const files = new Map<string, string>();
  let cursor = { name: parts[1], position: { line: 0, character: 0 } };
  for (let index = 1; index < parts.length; index += 2) {
    const [name, content] = [parts[index], parts[index + 1]];
    files.set(name, content.replace('$0', ''));
    if (!content.includes('$0')) continue;
    const before = content.slice(0, content.indexOf('$0')).split('\n');
    cursor = { name, position: { line: before.length - 1, character: before.at(-1).length } };
  }
  return { files, cursor };
}

export const projectRoot = resolve('/project');
