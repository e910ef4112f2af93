// Starts tree-sitter with our grammar.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { Language, Parser } from 'web-tree-sitter';
import { tuneEngineFor } from '../engine/flags';
import { installedPath } from '../source/platform/installation';
import { grammarPath } from './grammar-path';

function libraryFile(name: string): string {
  const besideBundle = join(__dirname, name);
  return existsSync(besideBundle) ? besideBundle : installedPath('node_modules', 'web-tree-sitter', name);
}

export async function startParser(): Promise<Parser> {
  tuneEngineFor('parsing');
  await Parser.init({ wasmBinary: readFileSync(libraryFile('web-tree-sitter.wasm')) });
  return new Parser().setLanguage(await Language.load(readFileSync(grammarPath)));
}

const START_IN_CONTEXT = `
  const instantiateWasm = (imports, receive) => {
    const compiled = new WebAssembly.Module(start.runtime);
    receive(new WebAssembly.Instance(compiled, imports), compiled);
  };
  const library = module.exports;
  library.Parser.init({ instantiateWasm })
    .then(() => {
      const language = library.Language.loadSync(new WebAssembly.Module(start.grammar));
      start.parser = new library.Parser().setLanguage(language);
    })
    .catch((error) => (start.error = error));`;

/**
 * For a caller that cannot wait, at about 10 ms more. The library starts only through promises, so a copy of it runs
 * in a context of its own, whose promises settle before `runInContext` returns.
 */
export function startParserNow(): Parser {
  tuneEngineFor('parsing');
  const path = libraryFile('web-tree-sitter.cjs');
  const start: { runtime: Buffer; grammar: Buffer; parser?: Parser; error?: unknown } = {
    runtime: readFileSync(libraryFile('web-tree-sitter.wasm')),
    grammar: readFileSync(grammarPath),
  };
  const globals = { start, module: {}, require, process, console, TextDecoder, __dirname: dirname(path) };
  const context = createContext(globals, { microtaskMode: 'afterEvaluate' });
  runInContext(readFileSync(path, 'utf8'), context, path);
  runInContext(START_IN_CONTEXT, context);
  if (start.parser === undefined) throw new Error(`the parser did not start: ${String(start.error)}`);
  return start.parser;
}
