import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useSampleLibrary } from '../vm/native/c-compiler';

const ROOT = join(__dirname, '../..');

describe('pir run with a C library', () => {
  const folder = useSampleLibrary();

  function runFrom(installation) {
    writeFileSync(
      join(folder(), 'main.pir'),
      `.sub main :main
        $P0 = new 'ManagedStruct'
        $P0 = 8
        $P0 = loadlib 'optional_group'
        say 'before'
        $P0 = loadlib 'libsample'
        $P1 = dlfunc $P0, 'shout', 'vt'
        $P1('from C')
        say 'after'
      .end\n`,
    );
    const command = [join(installation, 'dist/pir.js'), 'run', 'main.pir'];
    const env = { ...process.env, NODE_PATH: '' };
    return spawnSync(process.execPath, command, { cwd: folder(), env, encoding: 'utf8' });
  }

  it("keeps C's output in order with the program's", () => {
    assert.deepEqual(runFrom(ROOT).stdout.split(/\r?\n/), ['before', 'from C', 'after', '']);
  });

  it('says what to install where koffi is missing, once it is needed', () => {
    const copy = join(folder(), 'without-koffi');
    for (const path of ['package.json', 'dist', 'grammar/tree-sitter-pir.wasm']) {
      cpSync(join(ROOT, path), join(copy, path), { recursive: true });
    }
    const { stdout, stderr, status } = runFrom(copy);
    assert.equal(stdout, 'before\n');
    assert.match(stderr, /^Native calls need the package koffi: run 'npm install/);
    assert.equal(status, 1);
  });
});
