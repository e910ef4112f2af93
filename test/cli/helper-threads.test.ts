import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { getPriority } from 'node:os';
import { shouldGiveWay } from '../../server/src/cli/launch/helper-threads';
import { installedPath } from '../../server/src/source/platform/installation';

describe("V8's helper threads", () => {
  const withRunning = (count) => `0.52 0.58 0.59 ${count}/389 12345\n`;

  it('give way on a small machine that has a processor to spare', () => {
    assert.equal(shouldGiveWay(2, withRunning(1)), true);
    assert.equal(shouldGiveWay(4, withRunning(3)), true);
  });

  it('keep their priority on a busy machine, a large one, or one whose load is unknown', () => {
    assert.equal(shouldGiveWay(1, withRunning(1)), false);
    assert.equal(shouldGiveWay(4, withRunning(12)), false);
    assert.equal(shouldGiveWay(8, withRunning(1)), false);
    assert.equal(shouldGiveWay(2, ''), false);
  });

  it('pass no lower priority on to the commands that a program starts', function () {
    if (process.platform !== 'linux') this.skip();
    const { stdout } = spawnSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', '-'], {
      input: `.sub main
        $I0 = spawnw 'nice'
        $P0 = new 'FileHandle'
        $P0.'open'('nice', 'rp')
        $S0 = $P0.'readall'()
        print $S0
      .end\n`,
      encoding: 'utf8',
    });
    assert.equal(stdout, `${getPriority()}\n`.repeat(2));
  });
});
