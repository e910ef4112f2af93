import assert from 'node:assert/strict';
import { readdirSync, statSync, utimesSync } from 'node:fs';
import { assertDies, assertPrints } from '../run-pir';
import { itOnPosix, scratchFolder } from './scratch-folder';

describe('the file system', () => {
  const { path, program, read, write } = scratchFolder();

  it('changes directory for the program and not for the process', async () => {
    const before = process.cwd();
    await assertPrints(
      program(`os.'mkdir'('d', 0o755)\n os.'chdir'('d')\n $P0 = open 'f', 'w'\n $S0 = os.'cwd'()\n say $S0`),
      [path('d')],
    );
    assert.deepEqual(readdirSync(path('d')), ['f']);
    assert.equal(process.cwd(), before);
  });

  it('renames, lists and removes', async () => {
    write('f', '');
    await assertPrints(
      program(`
        os.'mkdir'('d', 0o755)
        os.'rename'('f', 'd/g')
        $P0 = os.'readdir'('d')
        $I0 = elements $P0
        say $I0
        $S0 = join '', $P0
        $I0 = index $S0, 'g'
        $I0 = isge $I0, 0
        say $I0
        os.'rm'('d/g')
        os.'rm'('d')`),
      [3, 1],
    );
    assert.deepEqual(readdirSync(path()), []);
  });

  it('gives the status of a file', async () => {
    write('f', 'four');
    utimesSync(path('f'), 1000, 2000);
    const fields = [0, 1, 2, 3, 5, 6, 7].map((field) => `$I0 = stat 'f', ${field}\n say $I0\n`);
    await assertPrints(program(fields.join('')), [1, 4, 0, 1, -1, 1000, 2000]);
    await assertPrints(
      program(`$P0 = os.'stat'('f')\n $I0 = $P0[7]\n say $I0\n $I0 = $P0[9]\n say $I0`),
      [4, 2000],
    );
  });

  it('leaves the cause of a failure for err', () =>
    assertPrints(program(`$I0 = os.'exists'('none')\n say $I0\n $I0 = err\n say $I0\n $S0 = err\n say $S0`), [
      0,
      2,
      'No such file or directory',
    ]));

  itOnPosix('makes links, which File and lstat do not follow', async () => {
    write('f', '');
    await assertPrints(
      program(`
        os.'symlink'('f', 'soft')
        os.'link'('f', 'hard')
        $S0 = os.'readlink'('soft')
        say $S0
        $I0 = stat 'soft', -4
        say $I0
        $I0 = lstat 'soft', 12
        say $I0
        .loadlib 'file'
        $P0 = new 'File'
        $I0 = $P0.'is_file'('soft')
        say $I0`),
      ['f', 2, 1, 0],
    );
  });

  itOnPosix('sets permissions and the mask', async () => {
    await assertPrints(
      program(`
        $I0 = os.'umask'(0o077)
        $P0 = open 'f', 'w'
        $P0 = open 'g', 'w'
        $I0 = os.'umask'($I0)
        say $I0
        os.'chmod'('g', 0o700)
        $I0 = os.'can_execute'('f')
        say $I0
        $I0 = os.'can_execute'('g')
        say $I0`),
      [0o077, 0, 1],
    );
    assert.equal(statSync(path('f')).mode & 0o777, 0o600);
  });

  itOnPosix('has no working directory once it is removed', () =>
    assertDies(
      program(`os.'mkdir'('d', 0o755)\n os.'chdir'('d')\n os.'rmdir'('../d')\n os.'cwd'()`),
      'getcwd failed: No such file or directory',
    ),
  );

  it('copies with File', async () => {
    write('f', 'text');
    await assertPrints(program(`.loadlib 'file'\n $P0 = new 'File'\n $P0.'copy'('f', 'g')`), []);
    assert.equal(read('g'), 'text');
  });

  for (const call of ['chdir', 'unlink', 'rmdir', 'readdir', 'stat', 'readlink']) {
    it(`names ${call} when it fails`, () =>
      assertDies(program(`os.'${call}'('none')`), `${call} failed: No such file or directory`));
  }

  it('says so when a library to load is a folder', () =>
    assertDies(
      program(`os.'mkdir'('d', 0o755)\nload_bytecode 'd'`),
      "imcc_compile_file: 'd' is a directory",
    ));
});
