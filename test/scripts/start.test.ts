import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vsixToInstall } from '../../scripts/package-paths.mjs';

const root = join(__dirname, '../..');

const examplesOutput = `
examples> pir check .
0 errors and 0 warnings in 12 files.

examples> pir run inventory/main.pir
Order refused: not enough in stock
In stock
--------
seed bags: 3 (low)
perches: 2 (low)
crackers: 40

examples> pir run toy/collatz.pir
6 reaches 1 in 8 steps
`;

describe('npm start', () => {
  let programs: string;
  beforeEach(() => {
    programs = mkdtempSync(join(tmpdir(), 'pir start-'));
  });
  afterEach(() => rmSync(programs, { recursive: true }));

  function start() {
    const env = { ...process.env, PATH: programs };
    return spawnSync(process.execPath, [join(root, 'scripts/start.mjs')], { env, encoding: 'utf8' });
  }

  /** Puts a `code` on the PATH that notes its arguments, a line for each call. */
  function provideVsCode(exitCode: number) {
    const log = join(programs, 'calls.txt');
    if (process.platform === 'win32') {
      writeFileSync(join(programs, 'code.cmd'), `@echo %* >> "${log}"\r\n@exit /b ${exitCode}\r\n`);
    } else {
      writeFileSync(join(programs, 'code'), `#!/bin/sh\necho "$@" >> "${log}"\nexit ${exitCode}\n`, {
        mode: 0o755,
      });
    }
    return () => readFileSync(log, 'utf8').trim().split('\n');
  }

  it('names the VSIX and runs the examples when there is no VS Code', () => {
    const { status, stdout, stderr } = start();
    assert.equal(status, 0, stderr);
    assert.match(stdout, /VS Code is not on the PATH.*\n.*pir-tools-[\w.-]+\.vsix\n/);
    assert.equal(stdout.slice(stdout.indexOf('\nexamples>')), examplesOutput);
  });

  it('installs the extension and opens the examples in VS Code', () => {
    const calls = provideVsCode(0);
    assert.equal(start().status, 0);
    const [install, open] = calls();
    assert.match(install, /--install-extension.*\.vsix/);
    assert.ok(install.includes(vsixToInstall()), install);
    assert.ok(open.includes(join(root, 'examples')), open);
  });

  it('stops when VS Code refuses the extension', () => {
    const calls = provideVsCode(1);
    const { status, stderr } = start();
    assert.deepEqual([status, stderr.trim(), calls().length], [1, 'Installing the extension failed.', 1]);
  });
});
