import assert from 'node:assert/strict';
import { once } from 'node:events';
import { useDebugRuns } from './client';
import { annotated, withIncludeAndMacro } from './programs';

describe('breakpoints', () => {
  const debug = useDebugRuns();

  it('stop in an included file, on the next line with code', async () => {
    const run = debug(withIncludeAndMacro);
    await run.launch();
    const [breakpoint] = await run.setBreakpoints('lib/shapes.pir', 2);
    assert.deepEqual([breakpoint.verified, breakpoint.line], [true, 5]);
    assert.equal(await run.start(), 'breakpoint: area shapes.pir:5');
    assert.deepEqual(await run.stack(), ['area shapes.pir:5', 'main main.pir:13']);
    assert.deepEqual(await run.values('Locals'), { width: '10', height: '3' });
    assert.deepEqual(await run.values('Locals', [], 1), { total: '10' });
    assert.equal(await run.go(), 'ended');
    assert.deepEqual([run.output.stdout, run.exitCode], ['30\n', 0]);
  });

  it('stop in each expansion of a macro, and at its call', async () => {
    const run = debug(withIncludeAndMacro);
    await run.launch();
    await run.setBreakpoints('main.pir', 5, 12);
    assert.equal(await run.start(), 'breakpoint: .bump main.pir:5');
    assert.deepEqual(await run.stack(), ['.bump main.pir:5', 'main main.pir:11']);
    assert.deepEqual(await run.trail('continue'), [
      'breakpoint: main main.pir:12',
      'breakpoint: .bump main.pir:5',
      'ended',
    ]);
  });

  it('stop in the annotated source once for each pass over the line', async () => {
    const run = debug(annotated);
    await run.launch();
    await run.setBreakpoints('count.toy', 2);
    const seen = [];
    for (let stop = await run.start(); stop !== 'ended'; stop = await run.go()) {
      seen.push([stop, (await run.values('Locals')).i, run.output.stdout]);
    }
    const stop = 'breakpoint: main count.toy:2';
    assert.deepEqual(seen, [
      [stop, '0', ''],
      [stop, '1', '0\n'],
      [stop, '2', '0\n1\n'],
    ]);
  });

  it('stop no more once they are removed', async () => {
    const run = debug(annotated);
    await run.launch();
    await run.setBreakpoints('count.toy', 7);
    assert.equal(await run.start(), 'breakpoint: show count.toy:7');
    await run.setBreakpoints('count.toy');
    assert.equal(await run.go(), 'ended');
  });

  it('say why they do not bind, and bind when their code is loaded', async () => {
    const run = debug({
      'main.pir': ".sub main :main\n  load_bytecode 'late.pir'\n  late()\n.end\n",
      'late.pir': '.sub late\n  say 1\n.end\n',
    });
    await run.launch();
    const [pastTheEnd] = await run.setBreakpoints('main.pir', 9);
    assert.deepEqual(
      [pastTheEnd.verified, pastTheEnd.message],
      [false, 'There is no code on or after this line.'],
    );
    const [notLoaded] = await run.setBreakpoints('late.pir', 2);
    assert.deepEqual(
      [notLoaded.verified, notLoaded.message],
      [false, 'No code from this file has been loaded.'],
    );
    const changed = once(run.client, 'breakpoint');
    assert.equal(await run.start(), 'breakpoint: late late.pir:2');
    assert.deepEqual((await changed)[0].body.breakpoint, { id: notLoaded.id, line: 2, verified: true });
  });

  it('follow a client that counts lines from 0', async () => {
    const run = debug(withIncludeAndMacro);
    await run.launch({}, { linesStartAt1: false });
    await run.setBreakpoints('main.pir', 13);
    assert.equal(await run.start(), 'breakpoint: main main.pir:13');
    assert.equal((await run.values('Registers')).$I0, '30');
  });
});
