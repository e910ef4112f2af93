import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';

describe('pir expand', () => {
  let folder;
  const expand = (...args) =>
    spawnSync(process.execPath, [installedPath('dist', 'pir.js'), 'expand', ...args], {
      cwd: folder,
      encoding: 'utf8',
    });

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'pir expand é'));
    mkdirSync(join(folder, 'lib'));
    writeFileSync(join(folder, 'lib', 'n.pasm'), '.macro_const N 7\n');
    writeFileSync(join(folder, 'main.pir'), ".include 'n.pasm'\n.sub main\n  say .N\n.end\n");
  });
  after(() => rmSync(folder, { recursive: true }));

  it('prints the expanded program', () => {
    const { stdout, status } = expand('-I', 'lib', 'main.pir');
    assert.deepEqual([stdout, status], ['.sub main\n  say 7\n.end\n', 0]);
  });

  it('exits 1 after an error', () => {
    const { stderr, status } = expand('main.pir');
    assert.match(stderr, /^main\.pir:1:10: error: Can't find n\.pasm/);
    assert.equal(status, 1);
  });

  it('exits 2 for a file that is not there', () => assert.equal(expand('gone.pir').status, 2));
});
