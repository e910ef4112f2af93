import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';

/** Each of these gives more output than a pipe holds. */
const inSub = (line) => `.sub main\n${line.repeat(20_000)}.end\n`;
const FILES = {
  'faulty.pir': inSub('  prnt 1\n'),
  'old.pir': inSub('    $P0 = new .Hash\n'),
  'no-include.pir': `.include 'absent.pir'\n${inSub('    say "a line that is long enough"\n')}`,
};

describe('a command whose reader stops early, as head does', () => {
  const folderWith = temporaryFolders();

  async function endOf(args, closed = ['stdout']) {
    const command = [installedPath('dist', 'pir.js'), ...args];
    const child = spawn(process.execPath, command, { cwd: folderWith(FILES) });
    for (const stream of closed) child[stream].destroy();
    const errors = closed.includes('stderr') ? '' : text(child.stderr);
    const [status] = await once(child, 'exit');
    assert.doesNotMatch(await errors, /EPIPE/);
    return status;
  }

  const statuses = [
    [['check', 'faulty.pir'], 1],
    [['check', '--format', 'json', 'faulty.pir'], 1],
    [['check', 'old.pir'], 0],
    [['fmt', '--check', '.'], 1],
    [['expand', 'no-include.pir'], 1],
    [['run', '-E', 'no-include.pir'], 1],
    [['run', '-E', 'old.pir'], 0],
    [['disasm', 'old.pir'], 0],
  ];
  for (const [args, status] of statuses) {
    it(`exits ${status} from ${args.join(' ')}`, async () => assert.equal(await endOf(args), status));
  }

  it('keeps its status when its messages have no reader either', async () => {
    assert.equal(await endOf(['check', 'absent.pir'], ['stdout', 'stderr']), 2);
    assert.equal(await endOf(['run', '-w', 'old.pir'], ['stdout', 'stderr']), 0);
  });
});
