// `build` regenerates the parser and its WebAssembly; `check` tests the grammar and that both are fresh.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI_VERSION = '0.25.10';
// Editors built on tree-sitter before 0.25 refuse ABI 15.
const GENERATE = ['generate', '--abi', '14'];
const WASM = 'tree-sitter-pir.wasm';
const GENERATED = ['src/parser.c', 'src/grammar.json', 'src/node-types.json'];
const C_SOURCES = ['src/parser.c', 'src/scanner.c'];
const DIGEST_SECTION = 'source-digest';

const root = fileURLToPath(new URL('..', import.meta.url));
const grammar = join(root, 'grammar');

function run(command, args, cwd = grammar) {
  const { status, error } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (status !== 0) throw new Error(`${command} ${args[0]} failed${error ? `: ${error.message}` : ''}`);
}

function findTool(candidates, version, advice) {
  const found = candidates.find((tool) => spawnSync(tool, ['--version']).stdout?.includes(version));
  if (found === undefined) throw new Error(advice);
  return found;
}

function findCli() {
  const cached = join(homedir(), '.cache', 'pir-tools', `tree-sitter-${CLI_VERSION}`, 'bin', 'tree-sitter');
  const advice = `tree-sitter ${CLI_VERSION} is needed: cargo install --locked tree-sitter-cli@${CLI_VERSION}`;
  return findTool([cached, 'tree-sitter'], CLI_VERSION, advice);
}

function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'pir-grammar-'));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

// Two versions of clang give different bytes, so the module carries a digest of what it was built from.
function sourceDigest() {
  const hash = createHash('sha256');
  for (const source of C_SOURCES) hash.update(readFileSync(join(grammar, source)));
  return hash.digest();
}

function digestSection() {
  const content = Buffer.concat([
    Buffer.of(DIGEST_SECTION.length),
    Buffer.from(DIGEST_SECTION),
    sourceDigest(),
  ]);
  const customSectionId = 0;
  return Buffer.concat([Buffer.of(customSectionId, content.length), content]);
}

function buildWasm(folder) {
  const linker = findTool(['wasm-ld', 'wasm-ld-14'], 'LLD', 'clang, lld and wasi-libc are needed');
  const headers = process.env.WASI_INCLUDE ?? '/usr/include/wasm32-wasi';
  const target = ['--target=wasm32-unknown-emscripten', '-isystem', headers, '-D__wasi__'];
  const flags = ['-DNDEBUG', '-fPIC', '-Os', '-fvisibility=hidden', `-I${join(grammar, 'src')}`];
  // tree-sitter turns the optimiser off for its lexer, which would make the module slow and twice the size.
  const parser = readFileSync(join(grammar, 'src', 'parser.c'), 'utf8');
  writeFileSync(join(folder, 'parser.c'), parser.replace('#pragma clang optimize off', ''));
  run('clang', [...target, ...flags, '-c', 'parser.c', join(grammar, 'src', 'scanner.c')], folder);

  const shared = ['--experimental-pic', '-shared', '--no-entry', '--allow-undefined', '--strip-debug'];
  run(linker, [...shared, '--export=tree_sitter_pir', 'parser.o', 'scanner.o', '-o', WASM], folder);
  writeFileSync(join(grammar, WASM), Buffer.concat([readFileSync(join(folder, WASM)), digestSection()]));
}

function build() {
  run(findCli(), GENERATE);
  inTemporaryFolder(buildWasm);
}

function checkFreshness(cli, folder) {
  for (const file of ['grammar.js', 'tree-sitter.json']) cpSync(join(grammar, file), join(folder, file));
  run(cli, GENERATE, folder);
  const stale = GENERATED.filter(
    (file) => !readFileSync(join(folder, file)).equals(readFileSync(join(grammar, file))),
  );
  const module = new WebAssembly.Module(readFileSync(join(grammar, WASM)));
  const [digest] = WebAssembly.Module.customSections(module, DIGEST_SECTION);
  if (!digest || !sourceDigest().equals(Buffer.from(digest))) stale.push(WASM);
  if (stale.length > 0) throw new Error(`stale: ${stale.join(', ')}. Run npm run grammar:build.`);
}

function checkNodeBinding() {
  const require = createRequire(import.meta.url);
  // With Node's own headers at hand, node-gyp downloads nothing.
  const nodeHome = join(process.execPath, '..', '..');
  const hasHeaders = existsSync(join(nodeHome, 'include', 'node', 'node_api.h'));
  const nodeGyp = process.env.npm_config_node_gyp;
  if (nodeGyp === undefined) throw new Error('run this through npm, which supplies node-gyp');
  run(process.execPath, [nodeGyp, 'rebuild', '--silent', ...(hasHeaders ? [`--nodedir=${nodeHome}`] : [])]);
  const mocha = require.resolve('mocha/bin/mocha.js');
  run(process.execPath, [mocha, '--no-config', 'bindings/node/binding_test.js']);
}

function check() {
  const cli = findCli();
  inTemporaryFolder((folder) => checkFreshness(cli, folder));
  run(cli, ['test', '--rebuild', '--overview-only']);
  checkNodeBinding();
}

try {
  const task = new Map(Object.entries({ build, check })).get(process.argv[2]);
  if (!task) throw new Error('usage: grammar.mjs build|check');
  task();
} catch (error) {
  console.error(`grammar: ${error.message}`);
  process.exitCode = 1;
}
