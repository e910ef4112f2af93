// Bundles each entry point into dist/, so that the packages need no node_modules.
import { chmodSync, copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const require = createRequire(import.meta.url);

const entryPoints = [
  { in: 'server/src/cli/main.ts', out: 'pir' },
  { in: 'server/src/dap/debuggee.ts', out: 'debuggee' },
  { in: 'server/src/lsp/index-worker.ts', out: 'index-worker' },
  { in: 'client/extension.ts', out: 'extension' },
];

mkdirSync(dist, { recursive: true });
await build({
  absWorkingDir: root,
  entryPoints,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  // Their ES modules need import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter'), tinyglobby: require.resolve('tinyglobby') },
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
});

const runtimeWasm = require.resolve('web-tree-sitter/web-tree-sitter.wasm');
copyFileSync(runtimeWasm, join(dist, 'web-tree-sitter.wasm'));
chmodSync(join(dist, 'pir.js'), 0o755);
