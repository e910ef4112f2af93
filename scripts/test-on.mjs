// `node scripts/test-on.mjs oldest|newest|windows [mocha's flags]` runs test/platforms/ on a Node that
// .ci/install-runtimes has installed. The tests themselves run there too, against a copy of the built package.
import { spawnSync } from 'node:child_process';
import { closeSync, cpSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';

const TIME_LIMIT_MS = 15 * 60_000;

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));
const runtimes = join(homedir(), '.cache/pir-tools/runtimes');
const [name = '', ...flags] = process.argv.slice(2);
const isWindows = name === 'windows';
const node = join(runtimes, name, 'bin', isWindows ? 'node.exe' : 'node');
if (!existsSync(node)) {
  console.error(`There is no ${node}. Choose oldest, newest or windows, after .ci/install-runtimes.`);
  process.exit(2);
}

const wineEnvironment = { ...process.env, WINEPREFIX: join(runtimes, 'wine'), WINEDEBUG: '-all' };
const parent = isWindows ? join(wineEnvironment.WINEPREFIX, 'drive_c') : tmpdir();
const copy = mkdtempSync(join(parent, 'Pir Tools '));

async function copyPackageAndTests() {
  const { files } = require('../package.json');
  for (const file of globSync(['package.json', 'examples', ...files], { cwd: root })) {
    cpSync(join(root, file), join(copy, file));
  }
  await build({
    entryPoints: [join(root, 'test/platforms/everywhere.test.ts')],
    outfile: join(copy, 'test/platforms/everywhere.test.js'),
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    logLevel: 'error',
  });
}

/** Node for Windows can't use a pipe of Unix, so its output goes by way of a file. */
function runUnderWine(args) {
  const log = join(copy, 'output.log');
  const output = openSync(log, 'w');
  const options = {
    cwd: copy,
    env: wineEnvironment,
    stdio: ['ignore', output, output],
    timeout: TIME_LIMIT_MS,
  };
  const result = spawnSync('wine', [node, ...args], options);
  closeSync(output);
  // This ends the processes of our own prefix, and no others.
  spawnSync('wineserver', ['--kill'], { env: wineEnvironment });
  process.stdout.write(readFileSync(log));
  return result;
}

try {
  await copyPackageAndTests();
  // Wine shows the whole disk as the drive Z.
  const mocha = (isWindows ? 'Z:' : '') + require.resolve('mocha/bin/mocha.js');
  const args = [
    mocha,
    '--no-config',
    '--timeout=120000',
    '--exit',
    ...flags,
    'test/platforms/everywhere.test.js',
  ];
  const { status, error } = isWindows
    ? runUnderWine(args)
    : spawnSync(node, args, { cwd: copy, stdio: 'inherit', timeout: TIME_LIMIT_MS });
  if (error) console.error(error.message);
  process.exitCode = status ?? 1;
} finally {
  rmSync(copy, { recursive: true, force: true, maxRetries: 5 });
}
