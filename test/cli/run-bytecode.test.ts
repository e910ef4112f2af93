import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';

const saying = (text, flag = ':main') => `.sub f ${flag}\nsay '${text}'\n.end\n`;
const loading = (name) => `.sub main :main\nload_bytecode '${name}'\n.end\n`;

describe('pir run with bytecode', () => {
  const folderWith = temporaryFolders();
  const run = (cwd, ...args) =>
    spawnSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', ...args], { cwd, encoding: 'utf8' });

  it('writes a file without running it, which then runs without its source', () => {
    const folder = folderWith({ 'a.pir': saying('ran') });
    assert.equal(run(folder, '-o', 'a.pbc', 'a.pir').stdout, '');
    assert.equal(run(folder, '-o', 'a.pbc', '-r', 'a.pir').stdout, 'ran\n');
    rmSync(join(folder, 'a.pir'));
    assert.deepEqual(readdirSync(folder), ['a.pbc']);
    assert.equal(run(folder, 'a.pbc').stdout, 'ran\n');
  });

  it('leaves the output file alone when it has nothing to write, or it is not a .pbc', () => {
    const folder = folderWith({ 'bad.pir': '.sub f\n= =\n.end\n', 'a.pbc': 'old', 'a.pir': saying('a') });
    assert.equal(run(folder, '-o', 'a.pbc', 'bad.pir').status, 1);
    assert.equal(readFileSync(join(folder, 'a.pbc'), 'utf8'), 'old');
    assert.equal(run(folder, '-o', 'a.pir', 'a.pir').status, 2);
    assert.match(run(folder, '-o', join('gone', 'a.pbc'), 'a.pir').stderr, /can't write gone.a\.pbc/);
  });

  it('loads the form of a library that is asked for', () => {
    const folder = folderWith({
      'other.pir': saying('bytecode', ':load'),
      'lib.pir': saying('source', ':load'),
      'bytecode.pir': loading('lib.pbc'),
      'source.pir': loading('lib.pir'),
    });
    run(folder, '-o', 'lib.pbc', 'other.pir');
    assert.equal(run(folder, 'bytecode.pir').stdout, 'bytecode\n');
    assert.equal(run(folder, 'source.pir').stdout, 'source\n');
    rmSync(join(folder, 'lib.pir'));
    assert.equal(run(folder, 'source.pir').stdout, 'bytecode\n');
  });

  it('uses the source beside unreadable bytecode, and otherwise reports it', () => {
    const folder = folderWith({
      'lib.pbc': 'junk',
      'lib.pir': saying('source', ':load'),
      'main.pir': loading('lib.pbc'),
    });
    assert.equal(run(folder, 'main.pir').stdout, 'source\n');
    rmSync(join(folder, 'lib.pir'));
    const { stderr, status } = run(folder, 'main.pir');
    assert.match(stderr, /^Can't read the bytecode in .*lib\.pbc: the data ends too soon/);
    assert.equal(status, 1);
  });

  it('writes and reads a file through a PackfileView', () => {
    const folder = folderWith({
      'lib.pir': saying('copied'),
      'main.pir': `.sub main :main
        $P0 = load_bytecode 'lib.pir'
        $P0.'write_to_file'('copy.pbc')
        $P1 = new 'PackfileView'
        $P1.'read_from_file'('copy.pbc')
        $P2 = $P1.'main_sub'()
        $P2()
      .end\n`,
    });
    assert.equal(run(folder, 'main.pir').stdout, 'copied\n');
    assert.deepEqual(readdirSync(folder).sort(), ['copy.pbc', 'lib.pir', 'main.pir']);
  });
});
