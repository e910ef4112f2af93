import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { globSync } from 'tinyglobby';
import manifest from '../../package.json';

const root = join(__dirname, '../..');

describe('the universal VSIX', () => {
  let packed: string[];
  before(async () => {
    packed = await listFiles({ cwd: root, packageManager: PackageManager.None });
  });

  it('has all that the manifest names and that the server loads', () => {
    const { grammars, languages, snippets, jsonValidation, walkthroughs } = manifest.contributes;
    const named = [
      manifest.main,
      manifest.browser,
      manifest.icon,
      ...snippets.map((file) => file.path),
      ...jsonValidation.map((schema) => schema.url),
      ...walkthroughs[0].steps.map((step) => step.media.markdown),
      manifest.bin.pir,
      ...grammars.map((grammar) => grammar.path),
      ...languages.flatMap((language) => language.configuration ?? []),
    ].map((path) => path.replace(/^\.\//, ''));
    const loaded = [
      'dist/commands.js',
      'dist/run.js',
      'dist/coverage.js',
      'dist/index-worker.js',
      'dist/io-worker.js',
      'dist/watchdog.js',
      'dist/worker-server.js',
      'dist/debuggee.js',
      'dist/profile-timer.js',
      'docs/diagnostics.md',
      'dist/web-tree-sitter.wasm',
      'grammar/tree-sitter-pir.wasm',
      ...globSync('server/runtime/**', { cwd: root }),
    ];
    assert.deepEqual(
      [...named, ...loaded].filter((path) => !packed.includes(path)),
      [],
    );
  });

  it('has the licences of the libraries that it bundles', () => {
    assert.ok(packed.includes('dist/NOTICES.txt'));
    assert.match(
      readFileSync(join(root, 'dist/NOTICES.txt'), 'utf8'),
      /^== web-tree-sitter .*\n\n[^=]*Copyright/m,
    );
  });

  it('has no dependencies, sources or source maps', () => {
    assert.deepEqual(
      packed.filter((path) => /node_modules|(?<!\.d)\.(map|ts|c)$/.test(path)),
      [],
    );
  });
});
