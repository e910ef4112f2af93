// Opens examples/ in VS Code with the packaged extension, or shows the examples in the terminal.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import spawn from 'cross-spawn';
import which from 'which';
import { vsixToInstall } from './package-paths.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const examples = join(root, 'examples');
const vsixPath = vsixToInstall();

function exitOnFailure(result, what) {
  if (result.status === 0) return;
  console.error(`${what} failed${result.error ? `: ${result.error.message}` : '.'}`);
  process.exit(1);
}

function findVsCode() {
  const commands = ['code', 'code-insiders', 'codium'];
  return commands.map((command) => which.sync(command, { nothrow: true })).find((path) => path !== null);
}

function openInVsCode(code) {
  const install = spawn.sync(code, ['--install-extension', vsixPath, '--force'], { stdio: 'inherit' });
  exitOnFailure(install, 'Installing the extension');
  const open = spawn.sync(code, ['--new-window', examples, join(examples, 'inventory', 'main.pir')], {
    stdio: 'inherit',
  });
  exitOnFailure(open, 'Starting VS Code');
}

function pir(...args) {
  const command = `pir ${args.join(' ')}`;
  console.log(`\nexamples> ${command}`);
  const result = spawnSync(process.execPath, [join(root, 'dist', 'pir.js'), ...args], {
    cwd: examples,
    stdio: 'inherit',
  });
  exitOnFailure(result, command);
}

function showInTerminal() {
  console.log('\nVS Code is not on the PATH (there is no `code` command). The extension is in');
  console.log(`  ${vsixPath}`);
  console.log('To install it, run "Extensions: Install from VSIX..." in VS Code.');
  console.log('Here are the examples in the terminal instead.');
  pir('check', '.');
  pir('run', 'inventory/main.pir');
  pir('run', 'toy/collatz.pir');
}

const code = findVsCode();
if (code === undefined) showInTerminal();
else openInVsCode(code);
