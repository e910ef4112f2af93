import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from '../compiler/folder';

describe('the pir command, given a path that it cannot use', () => {
  const folderWith = temporaryFolders();
  const pir = (cwd, ...args) =>
    spawnSync(process.execPath, [installedPath('dist', 'pir.js'), ...args], { cwd, encoding: 'utf8' });
  const outcome = (...call) => {
    const { status, stderr } = pir(...call);
    return `${status} ${stderr}`;
  };

  const statuses = { check: [2, 2], fix: [2, 2], fmt: [2, 2], expand: [2, 1], disasm: [1, 1] };
  for (const [command, [forPath, forProject]] of Object.entries(statuses)) {
    it(`${command} exits ${forPath} for a path that leads nowhere, and ${forProject} for a bad pir.json`, () => {
      const folder = folderWith({ 'a.pir': sub(), 'bad/a.pir': sub(), 'bad/pir.json': '{' });
      assert.match(
        outcome(folder, command, 'a.pir/b'),
        RegExp(`^${forPath} pir.*: a.pir/b: no such file or folder\n$`),
      );
      // Only for a folder does fmt need pir.json.
      const path = command === 'fmt' ? 'bad' : 'bad/a.pir';
      assert.match(
        outcome(folder, command, path),
        RegExp(`^${forProject} .*pir.json:1: .*close brace expected`),
      );
    });
  }

  it('says that a folder is no file, and that a folder for the output is missing', () => {
    const folder = folderWith({ 'lib/a.pir': sub() });
    assert.equal(outcome(folder, 'expand', 'lib'), '2 pir expand: lib: this is a folder, not a file\n');
    assert.match(outcome(folder, 'run', 'lib'), /^1 .*lib: it is a folder/);
    assert.match(outcome(folder, 'run', '-o', 'out/a.pbc', 'lib/a.pir'), /^1 .*there is no folder out\n$/);
  });

  it('neither rewrites nor prints bytecode as if it were source', () => {
    const folder = folderWith({ 'a.pir': sub('say 1') });
    pir(folder, 'run', '-o', 'a.pbc', 'a.pir');
    const bytecode = readFileSync(join(folder, 'a.pbc'));
    for (const command of ['fix', 'fmt', 'expand']) {
      assert.match(outcome(folder, command, 'a.pbc'), /^1 .*a\.pbc: it is not a text file.*\n$/);
    }
    assert.deepEqual(readFileSync(join(folder, 'a.pbc')), bytecode);
    assert.match(pir(folder, 'check', 'a.pbc').stdout, /not a text file.*\[unreadable-file\]\n\n1 error/);
  });

  it('names UTF-16 without a byte order mark as a cause', () => {
    const folder = folderWith({ 'a.pir': Buffer.from(sub('say 1'), 'utf16le') });
    assert.match(outcome(folder, 'run', 'a.pir'), /^1 .*UTF-16 without a byte order mark\n$/);
  });

  it('does not rewrite a file whose lines end in CR alone', () => {
    const text = `# comment\n${sub('say 1')}`.replaceAll('\n', '\r');
    const folder = folderWith({ 'a.pir': text });
    for (const command of ['fix', 'fmt']) assert.match(outcome(folder, command, 'a.pir'), /^1 .*CR alone/);
    assert.equal(readFileSync(join(folder, 'a.pir'), 'utf8'), text);
  });
});
