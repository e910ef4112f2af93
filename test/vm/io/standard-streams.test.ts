import assert from 'node:assert/strict';
import { createProgramLoader } from '../../../server/src/bytecode/loader';
import { HostError } from '../../../server/src/vm/host/host';
import { NodeHost } from '../../../server/src/vm/host/node-host';
import { runProgram } from '../../../server/src/vm/program';
import { assertDies, assertPrints } from '../run-pir';

/** Logs what reaches it, in order. */
class ScriptedHost extends NodeHost {
  events = [];
  input = [];
  terminal = false;
  outputFailure;

  write(descriptor, bytes) {
    if (descriptor === 1 && this.outputFailure) throw new HostError(this.outputFailure);
    this.events.push(`${descriptor}:${Buffer.from(bytes).toString()}`);
  }

  read() {
    this.events.push('read');
    return Buffer.from(this.input.shift() ?? '', 'latin1');
  }

  sleep(seconds) {
    this.events.push(`sleep ${seconds}`);
  }

  isTerminal() {
    return this.terminal;
  }
}

async function eventsOf(body, settings = {}) {
  const host = Object.assign(new ScriptedHost(), settings);
  const loader = await createProgramLoader({ env: {} });
  const load = () => loader.compileText(`.loadlib 'io_ops'\n.sub main\n${body}\n.end\n`, 'test.pir', 'pir');
  const exitCode = runProgram({ host, loader, load, argv: [] });
  return [...host.events, exitCode];
}

describe('the standard streams', () => {
  it('gathers small prints into one write', async () => {
    assert.deepEqual(await eventsOf('say 1\n print 2.5\n say "x"'), ['1:1\n2.5x\n', 0]);
  });

  it('writes each line to a terminal', async () => {
    assert.deepEqual(await eventsOf('print 1\n say 2\n say 3', { terminal: true }), ['1:12\n', '1:3\n', 0]);
  });

  it('flushes before an error, a read and a sleep', async () => {
    const events = await eventsOf('print 1\n printerr 2\n print 3\n $S0 = read 1\n print 4\n sleep 0.5');
    assert.deepEqual(events, ['1:1', '2:2', '1:3', 'read', '1:4', 'sleep 0.5', 0]);
  });

  it('flushes before it reports an uncaught exception', async () => {
    const [output, report] = await eventsOf('print 1\n die "bad"');
    assert.equal(output, '1:1');
    assert.match(report, /^2:bad\n/);
  });

  it('reads no further than the line, though a character comes in two pieces', async () => {
    const body = `$P0 = getstdin\n $P0.'encoding'('utf8')\n $S0 = readline $P0\n print $S0`;
    assert.deepEqual(await eventsOf(body, { input: ['\xc3', '\xa9\n', 'more'] }), [
      'read',
      'read',
      '1:é\n',
      0,
    ]);
  });

  it('prompts, and drops the line ending', async () => {
    const body = `$P0 = getstdin\n $S0 = $P0.'readline_interactive'('> ')\n print $S0`;
    assert.deepEqual(await eventsOf(body, { input: ['yes\r\n'] }), ['2:> ', 'read', '1:yes', 0]);
  });

  it('ends quietly, past any handler, when the reader has gone', async () => {
    assert.deepEqual(
      await eventsOf('push_eh again\n again: say 1\n goto again', { outputFailure: 'EPIPE' }),
      [141],
    );
  });

  it('reports output that could not be written at the end', async () => {
    const events = await eventsOf('say 1', { outputFailure: 'ENOSPC' });
    assert.deepEqual(events, ['2:Write error: No space left on device\n', 1]);
  });

  it('still reports an exception when output cannot be written', async () => {
    const events = await eventsOf('say 1\n die "bad"', { outputFailure: 'ENOSPC' });
    assert.match(events.join(''), /2:bad\n/);
  });

  it('keeps the order of prints through another handle on the same descriptor', () =>
    assertPrints(
      `.loadlib 'io_ops'\n $P0 = fdopen 1, 'w'\n print 1\n print $P0, 2\n close $P0\n say 3`,
      [123],
    ));

  it('redirects print to another handle', () =>
    assertPrints(
      `.loadlib 'io_ops'
      $P0 = getstdout
      $P1 = new 'StringHandle'
      $P1.'open'('', 'w')
      setstdout $P1
      print 'held'
      setstdout $P0
      $S0 = $P1.'readall'()
      print '>'
      say $S0`,
      ['>held'],
    ));

  it('takes an object with the right methods as a handle', () =>
    assertPrints(
      `.loadlib 'io_ops'
      .sub main :main
        $P0 = newclass 'Echo'
        $P0 = new 'Echo'
        $S0 = readline $P0
        print $P0, $S0
      .end
      .namespace ['Echo']
      .sub 'readline' :method
        .return ('line')
      .end
      .sub 'print' :method
        .param string text
        print 'got '
        say text
      .end`,
      ['got line'],
    ));

  it('refuses to say the null PMC', () => assertDies('null $P0\n say $P0', 'Null PMC in say'));

  it('spells floats that are not finite as C does, unless it is given a handle', () =>
    assertPrints(
      `$N0 = '-Inf'\nprint $N0\nprint ' '\n$N1 = 'NaN'\nsay $N1\n$P0 = getstdout\nprint $P0, $N0\nsay ''`,
      ['-inf nan', '-Inf'],
    ));
});
