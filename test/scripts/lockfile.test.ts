import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { needsInstall } from '../../scripts/lockfile.mjs';

describe('the check for stale dependencies', () => {
  let root;

  function writeLock(path, packages) {
    writeFileSync(join(root, path), JSON.stringify({ packages }));
  }

  function install(packages) {
    mkdirSync(join(root, 'node_modules'));
    writeLock('node_modules/.package-lock.json', packages);
  }

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'pir-lock-'));
    writeLock('package-lock.json', {
      '': { version: '0.1.0' },
      'node_modules/a': { version: '1.0.0' },
      'node_modules/other-platform': { version: '1.0.0', optional: true },
    });
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it('installs in a fresh clone', () => assert.equal(needsInstall(root), true));

  it('installs when a package is missing', () => {
    install({});
    assert.equal(needsInstall(root), true);
  });

  it('installs when a version differs', () => {
    install({ 'node_modules/a': { version: '0.9.0' } });
    assert.equal(needsInstall(root), true);
  });

  it('does not install for an optional package', () => {
    install({ 'node_modules/a': { version: '1.0.0' } });
    assert.equal(needsInstall(root), false);
  });

  it('installs for an optional package that the project itself names', () => {
    writeLock('package-lock.json', {
      '': { optionalDependencies: { own: '^1.0.0' } },
      'node_modules/own': { version: '1.0.0', optional: true },
    });
    install({});
    assert.equal(needsInstall(root), true);
  });

  it('leaves a linked node_modules alone', () => {
    mkdirSync(join(root, 'elsewhere'));
    symlinkSync(join(root, 'elsewhere'), join(root, 'node_modules'), 'junction');
    assert.equal(needsInstall(root), false);
  });
});
