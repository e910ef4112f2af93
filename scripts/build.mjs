// Bundles each entry point into dist/, so that the packages need no node_modules.
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { noticesFor } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

const require = createRequire(import.meta.url);

const entryPoints = [
  { in: 'server/src/cli/launcher.ts', out: 'pir' },
  { in: 'server/src/cli/commands-main.ts', out: 'commands' },
  { in: 'server/src/cli/debuggee-main.ts', out: 'debuggee' },
  { in: 'server/src/cli/coverage/covered-run.ts', out: 'coverage' },
  { in: 'server/src/lsp/indexing/index-worker.ts', out: 'index-worker' },
  { in: 'server/src/vm/host/reactor/io-worker.ts', out: 'io-worker' },
  { in: 'server/src/cli/watchdog-thread.ts', out: 'watchdog' },
  { in: 'server/src/cli/watched-main.ts', out: 'watched-pir' },
  { in: 'server/src/api/index.ts', out: 'api' },
  { in: 'server/src/cli/profile/timer-worker.ts', out: 'profile-timer' },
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
  alias: Object.fromEntries(['web-tree-sitter', 'tinyglobby'].map((name) => [name, require.resolve(name)])),
  external: ['vscode', 'koffi'],
  // The VSIX must stay under 3 MB. The code itself is not rewritten.
  minifyWhitespace: true,
  minifyIdentifiers: true,
  sourcemap: true,
  logLevel: 'warning',
};

const bundledFiles = [];

async function bundle(settings) {
  const { metafile } = await build({ ...settings, metafile: true });
  bundledFiles.push(...Object.keys(metafile.inputs));
}

/** V8 inlines the VM's functions only where it can take them as constant. Gives the bundle's hash. */
async function buildRunBundle() {
  // One direct `eval`, as the parser's loader has, would make every variable around it changeable.
  const define = { eval: 'globalThis.eval' };
  const readable = { minifyWhitespace: false, minifyIdentifiers: false };
  await bundle({
    ...options,
    ...readable,
    define,
    entryPoints: [{ in: 'server/src/cli/run-main.ts', out: 'run' }],
  });
  const path = join(dist, 'run.js');
  // esbuild declares what modules define with `var`, which is never constant. The source map still fits.
  const text = readFileSync(path, 'utf8').replace(/^var /gm, 'let ');
  writeFileSync(path, text);
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

const forBrowser = {
  ...options,
  platform: 'browser',
  target: 'es2023',
  mainFields: ['browser', 'module', 'main'],
};

/** The language server for a worker. It holds the files that it would otherwise read from its installation. */
async function buildWorkerServer() {
  const names = [
    'package.json',
    'grammar/tree-sitter-pir.wasm',
    'dist/web-tree-sitter.wasm',
    'server/runtime',
  ];
  const files = globSync(names, { cwd: root }).map((name) => [
    name,
    readFileSync(join(root, name), 'base64'),
  ]);
  const standIn = (name) => join(root, 'server/src/browser/node', name);
  await bundle({
    ...forBrowser,
    format: 'iife',
    entryPoints: [{ in: 'server/src/browser/server-main.ts', out: 'worker-server' }],
    alias: {
      ...options.alias,
      'node:buffer': standIn('buffer.ts'),
      'node:crypto': standIn('crypto.ts'),
      'node:fs': standIn('fs.ts'),
      'node:path': 'path-browserify',
      'node:timers/promises': standIn('timers.ts'),
    },
    inject: [standIn('process.ts')],
    define: { __dirname: '"/pir-bundled/dist"', BUNDLED_FILES: JSON.stringify(Object.fromEntries(files)) },
    // tree-sitter asks for these only when it finds itself on Node.
    external: ['fs', 'fs/promises', 'path'],
  });
}

mkdirSync(dist, { recursive: true });
copyFileSync(require.resolve('web-tree-sitter/web-tree-sitter.wasm'), join(dist, 'web-tree-sitter.wasm'));
const define = { RUN_BUNDLE_HASH: JSON.stringify(await buildRunBundle()) };
await bundle({ ...options, define, entryPoints });
const page = { in: 'client/profiling/page/page.ts', out: 'flame-graph-page' };
await bundle({ ...forBrowser, format: 'iife', entryPoints: [page] });
await bundle({
  ...forBrowser,
  entryPoints: [{ in: 'client/browser/extension.ts', out: 'browser-extension' }],
});
await buildWorkerServer();

copyFileSync(join(root, 'server/src/api/api.d.ts'), join(dist, 'api.d.ts'));
writeFileSync(join(dist, 'NOTICES.txt'), noticesFor(bundledFiles, root));
chmodSync(join(dist, 'pir.js'), 0o755);
