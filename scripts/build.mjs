// Bundles each entry point into dist/, so that the packages need no node_modules.
import { chmodSync, copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildRunBundles } from './run-bundles.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const require = createRequire(import.meta.url);

const entryPoints = [
  { in: 'server/src/cli/launch/launcher.ts', out: 'pir' },
  { in: 'server/src/cli/main.ts', out: 'commands' },
  { in: 'server/src/dap/debuggee.ts', out: 'debuggee' },
  { in: 'server/src/lsp/indexing/index-worker.ts', out: 'index-worker' },
  { in: 'client/extension.ts', out: 'extension' },
];

const options = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  // Its ES module needs import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
};

mkdirSync(dist, { recursive: true });
await Promise.all([build({ ...options, entryPoints }), buildRunBundles(options)]);

copyFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm'), join(dist, 'web-tree-sitter.wasm'));
copyFileSync(require.resolve('web-tree-sitter'), join(dist, 'web-tree-sitter.cjs'));
chmodSync(join(dist, 'pir.js'), 0o755);
