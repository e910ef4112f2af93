import assert from 'node:assert/strict';
import { useDebugRuns } from './client';
import { annotated, withIncludeAndMacro } from './programs';

describe('stepping', () => {
  const debug = useDebugRuns();

  async function trail(files, command, options = {}) {
    const run = debug(files);
    await run.launch({ stopOnEntry: true, ...options });
    const stops = [await run.start(), ...(await run.trail(command))];
    return stops.map((stop) => stop.replace(/^\w+: (\S+) .*:/, '$1:')).join(' ');
  }

  it('steps over calls and macros', async () => {
    assert.equal(
      await trail(withIncludeAndMacro, 'next'),
      'main:10 main:11 main:12 main:13 main:14 main:15 ended',
    );
  });

  it('steps into calls and macros', async () => {
    assert.equal(
      await trail(withIncludeAndMacro, 'stepIn'),
      'main:10 main:11 .bump:4 .bump:5 main:12 .bump:4 .bump:5 main:13 area:5 area:6 main:13 main:14 main:15 ended',
    );
  });

  it('steps out of a macro and out of a sub', async () => {
    const run = debug(withIncludeAndMacro);
    await run.launch();
    await run.setBreakpoints('main.pir', 4);
    await run.start();
    await run.setBreakpoints('main.pir');
    await run.setBreakpoints('lib/shapes.pir', 5);
    assert.equal(await run.go('stepOut'), 'step: main main.pir:12');
    assert.equal(await run.go(), 'breakpoint: area shapes.pir:5');
    assert.equal(await run.go('stepOut'), 'step: main main.pir:13');
  });

  it('follows the annotated source, and passes over line 0', async () => {
    assert.equal(
      await trail(annotated, 'stepIn'),
      'main:1 main:2 main:3 show:7 main:3 main:4 main:2 main:3 show:7 main:3 main:4 main:2 ended',
    );
  });

  it('follows the PIR when asked to', async () => {
    assert.match(
      await trail(annotated, 'next', { sourceView: 'pir' }),
      /^main:5 main:8 main:9 main:11 main:13 /,
    );
  });

  it('steps over a tail call to the caller, and from a throw to its handler', async () => {
    const run = debug({
      'main.pir': `
.sub main :main
    first()
    push_eh caught
    fail()
  caught:
    say 'done'
.end
.sub first
    .tailcall second()
.end
.sub second
    say 'second'
.end
.sub fail
    die 'no'
.end
`,
    });
    await run.launch();
    await run.setBreakpoints('main.pir', 9, 15);
    await run.start();
    assert.equal(await run.go('next'), 'step: main main.pir:2');
    await run.go();
    assert.equal(await run.go('next'), 'step: main main.pir:6');
  });

  it('pauses an endless loop', async () => {
    const run = debug({ 'main.pir': '.sub main :main\nloop: goto loop\n.end\n' });
    await run.launch();
    await run.client.configurationDoneRequest();
    assert.equal(await run.go('pause'), 'pause: main main.pir:2');
    assert.equal(await run.go('next'), 'step: main main.pir:2');
  });

  it('pauses a program that mostly sleeps', async () => {
    const run = debug({
      'main.pir': ".sub main :main\n  say 'awake'\nloop: sleep 0.05\n  goto loop\n.end\n",
    });
    await run.launch();
    await Promise.all([run.client.waitForEvent('output', 60_000), run.client.configurationDoneRequest()]);
    assert.equal(await run.go('pause'), 'pause: main main.pir:4');
  });

  it('steps where the callers form a circle', async () => {
    const run = debug({
      'main.pir': `
.sub main :main
    $P0 = counter()
    $P0()
.end
.sub counter
    push_eh caught
    helper()
  caught:
    .get_results ($P0)
    $P1 = $P0['resume']
    .yield ($P1)
    leaf()
    noop
.end
.sub helper
    $P0 = new 'Exception'
    throw $P0
    counter()
.end
.sub leaf
    noop
.end
`,
    });
    await run.launch();
    await run.setBreakpoints('main.pir', 12);
    await run.start();
    assert.deepEqual(await run.stack(), ['counter main.pir:12', 'helper main.pir:18']);
    assert.equal(await run.go('next'), 'step: counter main.pir:13');
    assert.equal(await run.go('stepBack'), 'step: counter main.pir:12');
  });
});
