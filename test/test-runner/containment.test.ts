import assert from 'node:assert/strict';
import { untilEnded } from '../client/waiting-command';
import { main, NODE, PASSING, Project } from './project';

const SPIN = ['spin:', 'goto spin'];
const writingId = (name) => [
  '$P0 = getinterp',
  "$I0 = $P0.'getpid'()",
  "$P1 = new 'FileHandle'",
  `$P1.'open'('${name}', 'w')`,
  'print $P1, $I0',
  "$P1.'close'()",
];
const onUnix = process.platform === 'win32' ? it.skip : it;

describe('pir test, with a test that misbehaves', () => {
  let project: Project;
  beforeEach(() => (project = new Project()));
  afterEach(() => project.dispose());

  /** Gives what is printed of it. The file that follows it must pass. */
  async function reportOn(source, ...flags) {
    project.write({ 'a.t': source, 'b.t': PASSING });
    const { stdout } = await project.test('--jobs', '1', ...flags);
    assert.match(stdout, /PASS {2}b\.t \(1 test,/);
    return stdout;
  }

  it('stops one that hangs, and keeps its results', async () => {
    const report = await reportOn(main("say 'not ok 1 - early'", ...SPIN), '--timeout', '10');
    assert.match(report, /a\.t:2: not ok: early\n.*timed out after 10 s\.\n.*last result was at a\.t:2/);
  });

  for (const [what, line, limit] of [
    ['lines', '$S0 = repeat "noise\\n", 1000', /250,000 lines/],
    ['one line', "$S0 = repeat 'x', 100000", /16,000,000 characters/],
  ] as const) {
    it(`stops one that floods with ${what}`, async () => {
      assert.match(await reportOn(main(line, 'again:', 'print $S0', 'goto again')), limit);
    });
  }

  onUnix('reports one whose process is killed', async () => {
    assert.match(await reportOn(main("$I0 = spawnw 'kill -KILL $PPID'")), /ERROR a\.t.*\n.*ended by SIGKILL/);
  });

  onUnix('ends the commands that one leaves running', async () => {
    const command = `${NODE} waits.js >&2 & until [ -e waits.pid ]; do sleep 0.1; done`;
    assert.match(await reportOn(main(`$I0 = spawnw '${command}'`, 'say "1..1\\nok"')), /PASS {2}a\.t/);
    await untilEnded(await project.idIn('waits.pid'));
  });

  onUnix('does not wait for a command that has left with its output', async () => {
    project.write({
      'a.t': `require('child_process').spawn(process.execPath, ['waits.js'], { detached: true, stdio: 'inherit' }).unref();
        console.log('1..1\\nok');`,
    });
    const { status } = await project.test('--exec', NODE);
    process.kill(await project.idIn('waits.pid'));
    assert.equal(status, 0);
  });

  for (const [signal, expected] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGKILL', null],
  ] as const) {
    onUnix(`ends every test and command on ${signal}`, async () => {
      project.write({
        'a.t': main(...writingId('a.pid'), ...SPIN),
        'b.t': main(`$I0 = spawnw '${NODE} waits.js; echo done'`),
        'c.t': PASSING,
      });
      const { child, ended } = project.start('test', '--jobs', '2', '--junit', 'report.xml');
      const ids = [await project.idIn('a.pid'), await project.idIn('waits.pid')];
      child.kill(signal);
      const { status, stdout } = await ended;
      await Promise.all(ids.map(untilEnded));
      assert.equal(status, expected);
      if (signal === 'SIGKILL') return;
      assert.match(stdout, /Interrupted, with 3 files unfinished/);
      assert.match(project.read('report.xml'), /<testsuites tests="3" failures="0" errors="3"/);
    });
  }
});
