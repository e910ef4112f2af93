import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withClient, withOpenFile } from './client';

const project = `
  //- /main.pir
  .sub main :main
    load_bytecode 'lib.pbc'
    $P1 = subclass '$0Shape', 'Circle'
    $P2 = new 'Circle'
    $P2.'area'()
    $P3 = getattribute $P2, 'size'
  .end
  //- /lib.pir
  .sub init :load
    $P1 = subclass 'Hash', 'Shape'
    addattribute $P1, 'size'
  .end
  .namespace ['Shape']
  .sub area :method
  .end
  `;

const ON_METHOD = { line: 4, character: 8 };
const ON_ATTRIBUTE = { line: 5, character: 28 };

const rangeOf = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

function ask(client, method, more = {}) {
  const textDocument = { uri: client.uri('main.pir') };
  return client.connection.sendRequest(method, {
    textDocument,
    position: client.fixture.cursor.position,
    ...more,
  });
}

describe('classes through the server', () => {
  it('gives the type hierarchy and implementations', () =>
    withOpenFile(project, async (client) => {
      const [item] = await ask(client, 'textDocument/prepareTypeHierarchy');
      assert.deepEqual([item.name, item.uri], ['Shape', client.uri('lib.pir')]);
      const [parent] = await ask(client, 'typeHierarchy/supertypes', { item });
      assert.deepEqual([parent.name, parent.detail], ['Hash', 'built in']);
      const circle = { uri: client.uri('main.pir'), range: rangeOf(2, 26, 34) };
      const [{ uri, range }] = await ask(client, 'typeHierarchy/subtypes', { item });
      assert.deepEqual({ uri, range }, circle);
      assert.deepEqual(await ask(client, 'textDocument/implementation'), [circle]);
      assert.equal(await ask(client, 'textDocument/prepareTypeHierarchy', { position: ON_METHOD }), null);
      await assert.rejects(ask(client, 'typeHierarchy/subtypes'), { code: -32602 });
    }));

  it('renames an attribute', () =>
    withOpenFile(project, async (client) => {
      const position = ON_ATTRIBUTE;
      const range = rangeOf(5, 27, 31);
      assert.deepEqual(await ask(client, 'textDocument/prepareRename', { position }), {
        range,
        placeholder: 'size',
      });
      assert.deepEqual(await ask(client, 'textDocument/rename', { position, newName: 'width' }), {
        changes: {
          [client.uri('lib.pir')]: [{ range: rangeOf(2, 21, 25), newText: 'width' }],
          [client.uri('main.pir')]: [{ range, newText: 'width' }],
        },
      });
    }));

  it('neither opens nor edits a library that is only bytecode', () =>
    withClient(project, async (client) => {
      const [source, compiled] = ['lib.pir', 'lib.pbc'].map((name) => fileURLToPath(client.uri(name)));
      execFileSync(process.execPath, [join(__dirname, '../../dist/pir.js'), 'run', '-o', compiled, source]);
      rmSync(source);
      await client.initialize();
      await client.open('main.pir');
      for (const position of [client.fixture.cursor.position, ON_METHOD, ON_ATTRIBUTE])
        assert.deepEqual(await ask(client, 'textDocument/definition', { position }), []);
      const [item] = await ask(client, 'textDocument/prepareTypeHierarchy');
      assert.deepEqual([item.uri, item.detail], [client.uri('main.pir'), 'in a compiled library']);
      await assert.rejects(
        ask(client, 'textDocument/rename', { position: ON_ATTRIBUTE, newName: 'width' }),
        /lib.pbc, which is compiled/,
      );
    }));
});
