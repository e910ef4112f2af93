import assert from 'node:assert/strict';
import { useDebugRuns } from './client';

describe('variables', () => {
  const debug = useDebugRuns();

  async function stopAfter(body, rest = '') {
    const run = debug({ 'main.pir': `.sub main :main\n${body}\n  noop\n.end\n${rest}` });
    await run.launch();
    await run.setBreakpoints('main.pir', body.split('\n').length + 2);
    await run.start();
    return run;
  }

  it('shows registers, locals and lexicals of every type', async () => {
    const run = await stopAfter(`
      .local string greeting, nothing
      greeting = "a \\"b\\"\\n"
      null nothing
      $I0 = 9223372036854775807
      $N0 = 0.5
      $P0 = box 7
      .lex '$seven', $P0
      null $P1`);
    assert.deepEqual(await run.values('Locals'), { greeting: '"a \\"b\\"\\n"', nothing: 'null' });
    assert.deepEqual(await run.values('Registers'), {
      $I0: '9223372036854775807',
      $N0: '0.5',
      $P0: '7',
      $P1: 'null',
    });
    assert.deepEqual(await run.values('Lexicals'), { $seven: '7' });
  });

  it('expands arrays, hashes and objects, without running an override', async () => {
    const run = await stopAfter(
      `.local pmc list, table, point
      list = split ' ', 'a b'
      table = new 'Hash'
      table['list'] = list
      table['self'] = table
      $P0 = newclass 'Point'
      addattribute $P0, 'x'
      point = new 'Point'
      $P1 = box 1.5
      setattribute point, 'x', $P1`,
      ".namespace ['Point']\n.sub get_string :vtable\n  say 'ran'\n.end\n",
    );
    assert.deepEqual(await run.values('Locals'), {
      list: 'ResizableStringArray(2) ["a", "b"]',
      table: 'Hash(2) {"list": ResizableStringArray(2), "self": Hash(2)}',
      point: 'Point {x: 1.5}',
    });
    assert.deepEqual(await run.values('Locals', ['table', '"self"', '"list"']), { 0: '"a"', 1: '"b"' });
    assert.deepEqual(await run.values('Locals', ['point']), { x: '1.5' });
    await run.go();
    assert.equal(run.output.stdout, '');
  });
});
