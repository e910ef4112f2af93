// Starts tree-sitter with our grammar.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';
import { installedPath } from '../source/platform/installation';
import { grammarPath } from './grammar-path';

function libraryFile(name: string): string {
  const besideBundle = join(__dirname, name);
  return existsSync(besideBundle) ? besideBundle : installedPath('node_modules', 'web-tree-sitter', name);
}

export async function startParser(): Promise<Parser> {
  await Parser.init({ wasmBinary: readFileSync(libraryFile('web-tree-sitter.wasm')) });
  return new Parser().setLanguage(await Language.load(readFileSync(grammarPath)));
}
