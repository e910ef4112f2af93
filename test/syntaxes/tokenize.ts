import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import manifest from '../../package.json';

const engine = readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'));

// The grammars are found through the manifest, as VS Code finds them.
const registry = new Registry({
  onigLib: loadWASM(engine).then(() => ({ createOnigScanner, createOnigString })),
  async loadGrammar(scopeName) {
    const entry = manifest.contributes.grammars.find((grammar) => grammar.scopeName === scopeName);
    const path = join(__dirname, '../..', entry.path);
    return parseRawGrammar(readFileSync(path, 'utf8'), path);
  },
});

/** Each token that has a scope, as `text: innermost.scope` without the language's suffix. */
export async function tokenize(language: 'pir' | 'pasm' | 'disassembly', text: string) {
  const grammar = await registry.loadGrammar(`source.parrot.${language}`);
  const scoped: string[] = [];
  let state = INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const word = line.slice(startIndex, endIndex).trim();
      if (word === '' || scopes.length === 1) continue;
      scoped.push(`${word}: ${scopes.at(-1).replace(/\.(pir|pasm)$/, '')}`);
    }
  }
  return scoped;
}
