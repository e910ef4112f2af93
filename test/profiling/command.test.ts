import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';

const FILES = {
  'exits.pir': ".sub main\nsay 'hi'\n$P0 = new 'OS'\n$P0.'chdir'('..')\nexit 3\n.end\n",
  'dies.pir': ".sub main\ndie 'oops'\n.end\n",
};

describe('pir run --profile', () => {
  const folderWith = temporaryFolders();

  function run(args, env = {}) {
    const folder = folderWith(FILES);
    const result = spawnSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', ...args], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, PARROT_PROFILING_FILENAME: '', ...env },
      timeout: 50_000,
    });
    const written = readdirSync(folder).filter((name) => !(name in FILES));
    for (const name of written) {
      const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(join(folder, name), 'utf8'));
      assert.equal(nodes[0].callFrame.functionName, '(root)');
      assert.equal(samples.length, timeDeltas.length);
    }
    return { ...result, written };
  }

  it("writes the file after an exit or an exception, and keeps the program's output and status", () => {
    const exited = run(['--profile', 'out.cpuprofile', 'exits.pir']);
    assert.deepEqual([exited.status, exited.stdout, exited.written], [3, 'hi\n', ['out.cpuprofile']]);
    const died = run(['--profile', 'out.cpuprofile', 'dies.pir']);
    assert.deepEqual([died.status, died.written], [1, ['out.cpuprofile']]);
    assert.match(died.stderr, /^oops\n[^]* ms in all[^]*The profile is in out\.cpuprofile\n$/);
  });

  it('is what -R profiling does, and no other core', () => {
    const { written, stderr, pid } = run(['-R', 'profiling', 'exits.pir']);
    assert.deepEqual(written, [`parrot.${pid}.cpuprofile`]);
    assert.ok(stderr.includes(written[0]));
    assert.deepEqual(run(['-Rprofiling', 'exits.pir'], { PARROT_PROFILING_FILENAME: 'p' }).written, ['p']);
    assert.deepEqual(run(['-R', 'fast', 'exits.pir']).written, []);
  });

  it('refuses a file that it could not or should not write, before the program runs', () => {
    const causes = { 'no/p': /no folder no/, 'dies.pir': /name of a program/, '.': /not a plain file/ };
    for (const [path, cause] of Object.entries(causes)) {
      const { status, stdout, stderr } = run(['--profile', path, 'exits.pir']);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, cause);
    }
  });
});
