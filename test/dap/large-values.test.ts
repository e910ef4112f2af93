import assert from 'node:assert/strict';
import { useDebugRuns } from './client';

const SIZE = 10_050;
const PROGRAM = `.sub main :main
  .local pmc table, list, space
  .local string text
  table = new 'Hash'
  list = new 'ResizableIntegerArray'
  text = repeat 'x', 30000
  $I0 = 0
again:
  $S0 = $I0
  $S0 = 'k' . $S0
  table[$S0] = $I0
  push list, $I0
  $P0 = box $I0
  set_global ['Big'], $S0, $P0
  set_root_global $S0, $P0
  inc $I0
  if $I0 < ${SIZE} goto again
  space = get_namespace ['Big']
  delete table['k0']
  table['text'] = text
  noop
.end
`;

describe('large values', () => {
  const debug = useDebugRuns();
  const lines = (variables) => variables.map(({ name, value }) => `${name} = ${value}`);
  let run;
  const evaluate = (expression, context = 'watch') => run.send('evaluate', { expression, context });

  beforeEach(async () => {
    run = debug({ 'main.pir': PROGRAM });
    await run.launch();
    await run.setBreakpoints('main.pir', PROGRAM.split('\n').indexOf('  noop') + 1);
    await run.start();
  });

  it('pages hashes and namespaces, and sets an entry on a page', async () => {
    for (const [name, expected] of [
      ['table', ['"k9000"', '"k9001"']],
      ['space', ['k9000', 'k9001']],
    ]) {
      const value = await evaluate(name);
      assert.equal(value.indexedVariables, SIZE);
      assert.deepEqual(await run.children(value, { filter: 'named' }), []);
      const page = { filter: 'indexed', start: 9000, count: 2 };
      await run.send('setVariable', { ...value, name: expected[1], value: '-1' });
      assert.deepEqual(lines(await run.children(value, page)), [
        `${expected[0]} = 9000`,
        `${expected[1]} = -1`,
      ]);
    }
  });

  it('caps an unpaged list with an entry that holds the rest', async () => {
    const { scopes } = await run.send('scopes', { frameId: 0 });
    const globals = scopes.find(({ name }) => name === 'Globals');
    for (const container of [await evaluate('list'), await evaluate('table'), globals]) {
      const shown = await run.children(container);
      const rest = shown.at(-1);
      assert.equal(shown.length, 10_001);
      assert.deepEqual(lines([rest]), [`… = ${rest.indexedVariables} more`]);
      assert.equal((await run.children(rest)).length, rest.indexedVariables);
      const [second] = await run.children(rest, { filter: 'indexed', start: 1, count: 1 });
      assert.equal(second.value, '10001');
      assert.equal((await evaluate(second.evaluateName)).result, '10001');
    }
  });

  it('copies the whole of a value', async () => {
    const text = JSON.stringify('x'.repeat(30_000));
    assert.ok((await evaluate('text')).result.endsWith('…'));
    assert.equal((await evaluate('text', 'clipboard')).result, text);
    const numbers = Array.from({ length: SIZE }, (_, index) => index).join(', ');
    assert.equal((await evaluate('list', 'clipboard')).result, `ResizableIntegerArray(${SIZE}) [${numbers}]`);
    assert.ok((await evaluate('table', 'clipboard')).result.includes(`"text": ${text}`));
    assert.ok((await evaluate('table')).result.length < 200);
  });
});
