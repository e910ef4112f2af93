import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolders } from '../compiler/folder';

const PIR = join(__dirname, '../../dist/pir.js');
const TOO_LARGE = '.sub a\n.end\n'.repeat(1_000_000);

describe('a program within the limit of size', () => {
  const folderWith = temporaryFolders();

  it('runs, even with a sub that is too long to compile to JavaScript', () => {
    const calls = `.sub main :main\n${'f()\n'.repeat(150_000)}say 'done'\n.end\n.sub f\n.end\n`;
    const cwd = folderWith({ 'long.pir': calls });
    const options = { cwd, encoding: 'utf8', timeout: 50_000 } as const;
    assert.equal(spawnSync(process.execPath, [PIR, 'run', 'long.pir'], options).stdout, 'done\n');
  });
});

describe('a program over the limit of size', () => {
  const folderWith = temporaryFolders();

  for (const command of ['check', 'run', 'fmt']) {
    it(`is refused by pir ${command}, which names the limit`, () => {
      const cwd = folderWith({ 'large.pir': TOO_LARGE });
      const { status, stdout, stderr } = spawnSync(process.execPath, [PIR, command, 'large.pir'], {
        cwd,
        encoding: 'utf8',
        timeout: 50_000,
      });
      assert.equal(status, 1);
      assert.match(stdout + stderr, /The program is over the limit of 16,000,000 tokens\./);
      assert.match(stdout + stderr, /large\.pir/);
      assert.ok(readFileSync(join(cwd, 'large.pir'), 'utf8') === TOO_LARGE);
    });
  }
});
