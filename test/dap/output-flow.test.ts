import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { OutputJoiner } from '../../server/src/debugger/thread/output-joiner';
import { OutputMeter } from '../../server/src/debugger/thread/output-weight';
import { useDebugRuns } from './client';

const mainOf = (...lines) => ({ 'main.pir': `.sub main :main\n${lines.join('\n')}\n.end\n` });

const LINE = `${'x'.repeat(999)}\n`;
const LINES = 4000;
const SET_LINE = `$S0 = repeat 'x', 999`;
const MARK_END = ["$P0 = new 'FileHandle'", "$P0.'open'('finished', 'w')"];
const loopOf = (statement) => [SET_LINE, `again: ${statement}`, 'inc $I0', `if $I0 < ${LINES} goto again`];

/** Each prints far more than the pipes to the editor hold. */
const FLOODS = {
  'a loop': { lines: loopOf('say $S0') },
  'a loop without debugging': { lines: loopOf('say $S0'), options: { noDebug: true } },
  'one print': { lines: [SET_LINE, '$S0 .= "\\n"', `$S0 = repeat $S0, ${LINES}`, 'print $S0'] },
  'a logpoint': { lines: loopOf('noop'), breakpoints: [{ line: 3, logMessage: LINE.trimEnd() }] },
  'a command': {
    lines: ['$P1 = getinterp', '$P1 = $P1[2]', '$S0 = shift $P1', '$I0 = spawnw $P1'],
    options: {
      args: [
        process.execPath,
        '-e',
        `process.stdout.write(('x'.repeat(999) + '\\n').repeat(${LINES}), () => fs.writeFileSync('finished', ''))`,
      ],
    },
  },
};

function outputEvents(run) {
  const texts = [];
  run.client.on('output', ({ body }) => texts.push(body.output));
  return texts;
}

describe('joined output', () => {
  // If the two ends of the pipe disagreed, the backlog would drift until the program hung or lost its bound.
  it('weighs what its parts did', () => {
    const output = fc.record({
      kind: fc.constant('output'),
      stream: fc.constantFrom('stdout', 'stderr', 'console'),
      text: fc.constantFrom('a', '\n', 'two\nlines', 'y\n'.repeat(400)),
    });
    const totalOf = (outputs) => {
      const meter = new OutputMeter();
      return outputs.reduce((sum, each) => sum + meter.weigh(each), 0);
    };
    const property = fc.property(fc.array(output, { maxLength: 40 }), (parts) => {
      const joined = [];
      const joiner = new OutputJoiner((message) => joined.push(message));
      for (const part of parts) joiner.send(part);
      joiner.flush();
      assert.equal(totalOf(joined), totalOf(parts));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a program that prints a lot', () => {
  const debug = useDebugRuns();

  for (const [name, { lines, options, breakpoints = [] }] of Object.entries(FLOODS)) {
    it(`waits for an editor that does not read, and loses nothing: ${name}`, async () => {
      const run = debug(mainOf(...lines, ...MARK_END));
      await run.launch(options);
      await run.send('setBreakpoints', { source: { path: run.path('main.pir') }, breakpoints });
      const texts = outputEvents(run);
      const ended = run.start();
      await once(run.client, 'output');
      run.adapter.stdout.pause();
      // Only time can show that something does not happen.
      await delay(700);
      const hasFinished = existsSync(run.path('finished'));
      run.adapter.stdout.resume();
      assert.equal(await ended, 'ended');
      assert.equal(hasFinished, false);
      assert.ok(existsSync(run.path('finished')));
      assert.ok(texts.join('') === LINE.repeat(LINES));
      assert.ok(texts.every(({ length }) => length < 70_000));
    });
  }

  it('cuts no character in two', async () => {
    const run = debug(mainOf('$S0 = repeat utf8:"a\\x{1F600}", 50000', 'print $S0', 'noop'));
    await run.launch();
    const breakpoints = [{ line: 4, logMessage: 'a😀'.repeat(50_000) }];
    await run.send('setBreakpoints', { source: { path: run.path('main.pir') }, breakpoints });
    const texts = outputEvents(run);
    await run.start();
    assert.ok(texts.join('') === `${'a😀'.repeat(100_000)}\n`);
    assert.ok(texts.every((text) => text.isWellFormed()));
  });

  for (const clientID of ['vscode', 'other']) {
    it(`pauses with little output after the request, in ${clientID}`, async () => {
      const run = debug(mainOf('again: say $I0', 'inc $I0', 'goto again'));
      await run.launch({}, { clientID });
      await run.send('configurationDone');
      while (run.output.stdout.length < 30_000) await once(run.client, 'output');
      run.adapter.stdout.pause();
      const before = run.output.stdout.length;
      const paused = run.go('pause');
      await delay(200);
      run.adapter.stdout.resume();
      assert.match(await paused, /^pause/);
      assert.ok(run.output.stdout.length - before < 400_000);
      const printed = run.output.stdout.trimEnd().split('\n');
      assert.ok(printed.every((line, index) => line === `${index}`));
      const { result } = await run.send('evaluate', { expression: '$I0' });
      assert.ok([printed.length - 1, printed.length].includes(Number(result)));
    });
  }

  it("shows a command's output and takes breakpoints while the command runs", async () => {
    const run = debug(
      mainOf('$P1 = getinterp', '$P1 = $P1[2]', '$S0 = shift $P1', '$I0 = spawnw $P1', 'noop'),
    );
    await run.launch({ args: [process.execPath, '-e', 'setInterval(console.log, 10, "tick")'] });
    await Promise.all([once(run.client, 'output'), run.send('configurationDone')]);
    assert.match(run.output.stdout, /^tick\n/);
    const [{ verified }] = await run.setBreakpoints('main.pir', 6);
    assert.equal(verified, true);
  });
});
