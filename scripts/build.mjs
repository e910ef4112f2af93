// Bundles each entry point into dist/, so that the packages need no node_modules.
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const require = createRequire(import.meta.url);

const entryPoints = [
  { in: 'server/src/cli/launch/launcher.ts', out: 'pir' },
  { in: 'server/src/cli/main.ts', out: 'commands' },
  { in: 'server/src/dap/debuggee.ts', out: 'debuggee' },
  { in: 'server/src/lsp/index-worker.ts', out: 'index-worker' },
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
  // Their ES modules need import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter'), tinyglobby: require.resolve('tinyglobby') },
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
};

/** esbuild declares what modules define with `var`, which V8 never takes as constant. The lines keep their length. */
function withConstants(bundle) {
  return bundle.replace(/^var /gm, 'let ');
}

/** Writes the bundle for `pir run` as cli/launch/bundle.ts reads it: one function, in ASCII, and then its hash. */
async function buildRunBundle() {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [{ in: 'server/src/cli/run-main.ts', out: 'run' }],
    banner: { js: '(function (require, __filename, __dirname, bundleDigest, noteFeatures) {' },
    footer: { js: '})' },
    // One direct `eval`, as the parser's loader has, makes V8 treat every variable around it as changeable.
    define: { eval: 'globalThis.eval' },
    write: false,
  });
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  for (const { path, text } of outputFiles) {
    const digest = createHash('sha256').update(text).digest('hex').slice(0, 32);
    writeFileSync(
      path,
      path.endsWith('.js')
        ? `${withConstants(text).replace(/[\u0080-\uffff]/g, escape)}// ${digest}\n`
        : text,
    );
  }
}

mkdirSync(dist, { recursive: true });
await Promise.all([build({ ...options, entryPoints }), buildRunBundle()]);

copyFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm'), join(dist, 'web-tree-sitter.wasm'));
copyFileSync(require.resolve('web-tree-sitter'), join(dist, 'web-tree-sitter.cjs'));
chmodSync(join(dist, 'pir.js'), 0o755);
