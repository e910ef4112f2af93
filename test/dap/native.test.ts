import assert from 'node:assert/strict';
import { once } from 'node:events';
import { useSampleLibrary } from '../vm/native/c-compiler';
import { DATA_TYPES, initializer } from '../vm/native/initializer';
import { useDebugRuns } from './client';

const programOf = (body, subs) =>
  `${DATA_TYPES}\n.sub main :main\n.local pmc library, it\n${body}\n.end\n${subs}\n`;

describe('debugging native code', () => {
  const folder = useSampleLibrary();
  const debug = useDebugRuns();

  /** Runs to the first of the lines that end in `# stop`. */
  async function start(body, subs = '') {
    const text = programOf(body, subs);
    const run = debug({ 'main.pir': text });
    await run.launch(
      { libraryPaths: [folder()] },
      { supportsMemoryReferences: true, supportsMemoryEvent: true },
    );
    const lines = text.split('\n').flatMap((line, index) => (line.endsWith('# stop') ? [index + 1] : []));
    await run.setBreakpoints('main.pir', ...lines);
    await run.start();
    return run;
  }

  const LOAD = "library = loadlib 'libsample'";
  const evaluate = (run, expression) => run.send('evaluate', { expression, context: 'watch' });
  const valueOf = async (run, expression) => (await evaluate(run, expression)).result;

  async function read(run, { memoryReference }, offset, count) {
    const { data, unreadableBytes } = await run.send('readMemory', { memoryReference, offset, count });
    return [Buffer.from(data, 'base64').toString('hex'), unreadableBytes];
  }

  it('shows a struct by its fields, sets one, and reads its memory', async () => {
    const run = await start(`${initializer('$P0', ['y', 'DOUBLE'])}
      $P1 = new 'UnManagedStruct', $P0
      ${initializer('$P2', ['xs', 'SHORT', 2], ['name', 'CSTR'], ['inner', 'STRUCT', 0, '$P1'])}
      it = new 'ManagedStruct', $P2
      it['xs'; 1] = 258
      it['name'] = 'pt'
      it['inner'; 'y'] = 1.5
      noop # stop`);
    const struct = await evaluate(run, 'it');
    await run.send('setVariable', { ...struct, name: 'xs[0]', value: '-1' });
    const fields = await run.children(struct);
    assert.deepEqual(
      fields.map(({ name, value }) => `${name} = ${value}`),
      ['xs[0] = -1', 'xs[1] = 258', 'name = "pt"', 'inner = UnManagedStruct {y: 1.5}'],
    );
    assert.equal(await valueOf(run, fields[1].evaluateName), '258');
    assert.deepEqual(await read(run, struct, 0, 4), ['ffff0201', 0]);
    assert.deepEqual(await read(run, struct, 22, 10), ['f83f', 8]);
  });

  it('reads buffers, also at a later stop', async () => {
    const run = await start(`it = new 'ByteBuffer'
      it = 'abc'
      $P0 = box 'main.pir'
      $P1 = new 'MappedByteArray', $P0
      push it, 255 # stop
      noop # stop`);
    const buffer = await evaluate(run, 'it');
    assert.equal(buffer.result, 'ByteBuffer(3)');
    assert.deepEqual(await read(run, buffer, 1, 3), ['6263', 1]);
    assert.deepEqual(await read(run, await evaluate(run, '$P1'), 0, 2), ['2e69', 0]);
    const change = once(run.client, 'memory');
    await run.go();
    assert.deepEqual((await change)[0].body, {
      memoryReference: buffer.memoryReference,
      offset: 1,
      count: 3,
    });
    assert.deepEqual(await read(run, buffer, 1, 3), ['6263ff', 0]);
    await assert.rejects(read(run, { memoryReference: 'memory-999' }, 0, 1), /memory is gone/);
  });

  it('survives looking at a bad pointer', async () => {
    const run = await start(`${LOAD}
      $P0 = dlfunc library, 'wild', 'p'
      it = $P0()
      ${initializer('$P1', ['n', 'INT'])}
      assign it, $P1
      noop # stop`);
    const struct = await evaluate(run, 'it');
    assert.equal(struct.result, 'UnManagedStruct 0x10000 {n: "<not readable>"}');
    assert.deepEqual(await read(run, struct, 0, 4), ['', 4]);
  });

  it('goes back over calls and callbacks without repeating them', async () => {
    const run = await start(
      `${LOAD}
      it = dlvar library, 'counter'
      ${initializer('$P1', ['n', 'INT'])}
      assign it, $P1
      $P2 = dlfunc library, 'count', 'i'
      $P3 = dlfunc library, 'each', 'vpP'
      .const 'Sub' on_item = 'on_item'
      $P4 = box 0
      $P5 = box 1
      setprop $P4, '_synchronous', $P5
      $P6 = new_callback on_item, $P4, 'vUi'
      $I0 = $P2()
      $P3($P6, $P4) # stop
      $I1 = $P2() # stop
      say $I1`,
      '.sub on_item\n.param pmc sum\n.param int item\nsum += item\nsay item # stop\n.end',
    );
    assert.match(await valueOf(run, 'it'), /\{n: 1\}$/);
    assert.match(await run.go(), /on_item/);
    await assert.rejects(run.go('stepBack'), /can't go back from inside a native call/);
    await run.go();
    assert.match(await run.go(), /main main/);

    assert.match(await run.go('reverseContinue'), /on_item/);
    assert.equal(await valueOf(run, 'item'), '-3');
    await run.go('reverseContinue');
    await run.go('reverseContinue');
    assert.equal(await valueOf(run, '$I0'), '1');
    assert.match(await valueOf(run, 'it'), /not readable/);

    for (let stop = 0; stop < 3; stop++) await run.go();
    assert.equal(await valueOf(run, '$P4'), '-5');
    assert.match(await valueOf(run, 'it'), /\{n: 3\}$/);
    assert.equal(await run.go(), 'ended');
    assert.equal(run.output.stdout, '-2\n-3\n4\n');
  });

  it('reports a crash, and goes on answering', async () => {
    const run = await start(`${LOAD}\n$P0 = dlfunc library, 'crash', 'v'\n$P0() # stop`);
    assert.equal(await run.go(), 'ended');
    assert.match(Object.values(run.output).join(''), /The program crashed in native code \(\w+\)/);
    await run.send('disconnect', {});
  });

  const CRASHES = {
    'a call': "$P0 = dlfunc library, 'crash', 'v'\nlast_words()\n$P0()",
    'a read': `$P0 = dlfunc library, 'wild', 'p'
      it = $P0()
      ${initializer('$P1', ['n', 'INT'])}
      assign it, $P1
      last_words()
      $I0 = it['n']`,
    'what follows a callback': `$P0 = dlfunc library, 'crash_after', 'vpP'
      .const 'Sub' last_words = 'last_words'
      $P1 = box 1
      setprop $P1, '_synchronous', $P1
      $P2 = new_callback last_words, $P1, 'vUi'
      $P0($P2, $P1)`,
  };

  for (const [place, body] of Object.entries(CRASHES)) {
    for (const noDebug of [false, true]) {
      it(`shows what was printed before a crash in ${place}, with noDebug ${noDebug}`, async () => {
        const lastWords = ".sub last_words\n.param pmc ignored :slurpy\nsay 'last words'\n.end";
        const run = debug({ 'main.pir': programOf(`${LOAD}\n${body}`, lastWords) });
        await run.launch({ libraryPaths: [folder()], noDebug });
        assert.equal(await run.start(), 'ended');
        assert.equal(run.output.stdout, 'last words\n');
        assert.match(run.output.stderr, /crashed in native code/);
      });
    }
  }
});
