import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { useDebugRuns } from './client';

const mainOf = (...lines) => ({ 'main.pir': `.sub main :main\n${lines.join('\n')}\n.end\n` });
const namesOf = (messages) => messages.map(({ event, command }) => event ?? `${command} response`);
const posixIt = process.platform === 'win32' ? it.skip : it;

describe('the course of a session', () => {
  const debug = useDebugRuns();

  it('responds before each stop, and ends with output, exited and terminated', async () => {
    const run = debug(mainOf('noop', "say 'last'"));
    const messages = run.recordMessages();
    await run.launch({ stopOnEntry: true });
    await run.start();
    await run.go('next');
    await run.go();
    await run.send('terminate');
    await run.send('disconnect');
    assert.deepEqual(
      namesOf(messages.filter(({ command }) => command !== 'stackTrace')),
      [
        ['initialize response', 'loadedSource', 'initialized', 'launch response'],
        ['configurationDone response', 'stopped', 'next response', 'stopped'],
        ['continue response', 'output', 'exited', 'terminated'],
        ['terminate response', 'disconnect response'],
      ].flat(),
    );
  });

  for (const noDebug of [false, true]) {
    it(`sends all output in order before the exit code, with noDebug ${noDebug}`, async () => {
      const run = debug(
        mainOf(
          'again: say $I0',
          'inc $I0',
          'if $I0 < 30000 goto again',
          '$P0 = getstderr',
          'print $P0, "warning\\n"',
          'print binary:"cut \\xc3"',
          'exit -1',
        ),
      );
      await run.launch({ noDebug });
      const messages = run.recordMessages();
      await run.start();
      const numbers = Array.from({ length: 30000 }, (_, index) => `${index}\n`).join('');
      const output = messages.flatMap(({ event, body }) => (event === 'output' ? body.output : []));
      assert.equal(output.join(''), `${numbers}warning\ncut \ufffd`);
      assert.equal(run.output.stderr, 'warning\n');
      assert.deepEqual(namesOf(messages.slice(-2)), ['exited', 'terminated']);
      assert.equal(run.exitCode, process.platform === 'win32' ? -1 : 255);
    });
  }

  it('shows output and answers requests while it runs without debugging', async () => {
    const run = debug(mainOf("say 'early'", 'loop: goto loop'));
    await run.launch({ noDebug: true });
    await Promise.all([once(run.client, 'output'), run.send('configurationDone')]);
    assert.equal(run.output.stdout, 'early\n');
    await assert.rejects(run.send('pause', { threadId: 1 }), /runs without debugging/);
    const [{ verified, line, message }] = await run.setBreakpoints('main.pir', 3);
    assert.deepEqual([verified, line, message], [false, 3, 'The program runs without debugging.']);
    assert.equal(await run.go('terminate'), 'ended');
  });

  it('takes a breakpoint that is set while the program mostly waits for input', async () => {
    const run = debug(mainOf("say 'name?'", '$P0 = getstdin', "loop: $S0 = $P0.'readline'()", 'goto loop'));
    const { child } = await run.launchInTerminal();
    await Promise.all([once(child.stdout, 'data'), run.send('configurationDone')]);
    const typing = setInterval(() => child.stdin.write('typed\n'), 50).unref();
    await Promise.all([once(run.client, 'stopped'), run.setBreakpoints('main.pir', 5)]);
    clearInterval(typing);
    assert.deepEqual(await run.stack(), ['main main.pir:5']);
  });

  it('refuses requests at the wrong time, and goes on', async () => {
    const run = debug(mainOf('noop', 'loop: goto loop'));
    await run.initialize();
    await assert.rejects(run.send('initialize'), /already been initialized/);
    await assert.rejects(run.send('attach'), /"attach" is not supported/);
    for (const command of ['configurationDone', 'stackTrace', 'restart', 'terminate']) {
      await assert.rejects(run.send(command), /No program has been launched/);
    }
    const configuration = { program: run.path('main.pir'), stopOnEntry: true };
    await Promise.all([
      run.send('launch', configuration),
      assert.rejects(run.send('launch', configuration), /already been launched/),
    ]);
    await assert.rejects(run.send('next'), /has not started/);
    await run.start();
    await assert.rejects(run.send('configurationDone'), /already started/);
    await run.send('continue');
    await assert.rejects(run.send('next'), /is running/);
    await assert.rejects(run.send('stackTrace'), /is not stopped/);
    await run.send('terminate');
    await assert.rejects(run.send('continue'), /has ended/);
  });

  it('can be terminated while it launches', async () => {
    const run = debug(mainOf('noop'));
    await run.initialize();
    const launching = assert.rejects(run.send('launch', { program: run.path('main.pir') }), /has ended/);
    assert.equal(await run.go('terminate'), 'ended');
    await launching;
  });

  it('says that a restart has left the stop, and lets the later of two restarts win', async () => {
    const run = debug(mainOf('noop'));
    await run.launch({ stopOnEntry: true });
    await run.start();
    const messages = run.recordMessages();
    const overtaken = assert.rejects(run.send('restart'), /has ended/);
    assert.equal(await run.go('restart'), 'entry: main main.pir:2');
    await overtaken;
    assert.deepEqual(namesOf(messages.filter(({ event }) => event)), [
      'continued',
      'loadedSource',
      'stopped',
    ]);
  });

  it('ends when a restart fails', async () => {
    const run = debug(mainOf('noop'));
    await run.launch();
    await Promise.all([
      once(run.client, 'terminated'),
      assert.rejects(run.send('restart', { arguments: { program: run.path('absent.pir') } }), /no such file/),
    ]);
  });

  it('restarts with the last breakpoints of a file that has two paths', async () => {
    const run = debug({ 'real/main.pir': mainOf('noop', 'noop')['main.pir'] });
    symlinkSync(run.path('real'), run.path('link'), 'junction');
    await run.launch({ program: run.path('real/main.pir') });
    await run.setBreakpoints('real/main.pir');
    await run.setBreakpoints('link/main.pir', 2);
    await run.setBreakpoints('real/main.pir', 3);
    assert.equal(await run.go('restart'), 'breakpoint: main main.pir:3');
  });

  it("does not take an earlier run's data id for another variable", async () => {
    const run = debug(mainOf('$I0 = 1', '$I1 = 2'));
    await run.launch({ stopOnEntry: true });
    await run.start();
    const earlier = await run.send('dataBreakpointInfo', { name: '$I0' });
    await run.go('restart');
    const later = await run.send('dataBreakpointInfo', { name: '$I1' });
    const { breakpoints } = await run.send('setDataBreakpoints', { breakpoints: [earlier, later] });
    assert.deepEqual(
      breakpoints.map(({ verified }) => verified),
      [false, true],
    );
  });

  posixIt('ends the commands that the program runs when the editor disconnects', async () => {
    const run = debug({
      ...mainOf(`$I0 = spawnw 'sh wait.sh'`),
      'wait.sh': 'exec 3>alive\nexec sleep 100\n',
    });
    // The reader sees the end of a FIFO only when no process holds it open.
    execFileSync('mkfifo', [run.path('alive')]);
    await run.launch();
    await run.send('configurationDone');
    const alive = await open(run.path('alive'));
    await run.send('disconnect');
    assert.equal(await alive.readFile('utf8'), '');
    await alive.close();
  });
});
