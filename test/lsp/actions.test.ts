import assert from 'node:assert/strict';
import { withClient, withOpenFile } from './client';

const PROGRAM = `
  .macro show(x)
    say .x
  .endm
  .macro outer()
    .show(1)
  .endm
  .sub main
    $I1$0 = count
    .outer()
  .end
  `;
const codeActionLiteralSupport = { codeActionKind: { valueSet: [] } };

function askActions(client, context = { diagnostics: [] }) {
  const { position } = client.fixture.cursor;
  const textDocument = { uri: client.uri('main.pir') };
  const range = { start: position, end: position };
  return client.connection.sendRequest('textDocument/codeAction', { textDocument, range, context });
}

async function start(client, capabilities) {
  await client.initialize({ capabilities });
  await client.open('main.pir');
}

describe('code actions through the server', () => {
  it('sends the edits at once to a client that cannot resolve, and only the kinds asked for', () =>
    withOpenFile(PROGRAM, async (client) => {
      const diagnostics = await client.expectErrors('main.pir', [8]);
      const actions = await askActions(client, { diagnostics, only: ['quickfix'] });
      assert.deepEqual([...new Set(actions.map(({ kind }) => kind))], ['quickfix']);
      assert.deepEqual(actions[0].diagnostics, diagnostics);
      const [{ range, newText }] = actions[0].edit.changes[client.uri('main.pir')];
      await client.change('main.pir', [range.start.line, 0], [range.end.line, 0], newText);
      await client.expectErrors('main.pir', []);
    }));

  it('resolves a refactoring when it is picked, unless the text has changed', () =>
    withClient(PROGRAM.replace('count', '2'), async (client) => {
      const codeAction = {
        codeActionLiteralSupport,
        dataSupport: true,
        resolveSupport: { properties: ['edit'] },
      };
      await start(client, {
        textDocument: { codeAction },
        workspace: { workspaceEdit: { documentChanges: true } },
      });
      const [action] = await askActions(client);
      assert.deepEqual([action.kind, action.edit], ['refactor.rewrite', undefined]);
      const { edit } = await client.connection.sendRequest('codeAction/resolve', action);
      const [{ textDocument, edits }] = edit.documentChanges;
      assert.equal(textDocument.version, 1);
      assert.deepEqual(
        edits.map(({ newText }) => newText),
        ['  .local int int_1\n', 'int_1'],
      );
      await client.change('main.pir', [0, 0], [0, 0], '\n');
      await assert.rejects(client.connection.sendRequest('codeAction/resolve', action), /has changed/);
      await assert.rejects(
        client.connection.sendRequest('codeAction/resolve', { title: 'x' }),
        /needs an action/,
      );
    }));

  it('does not resolve another action than the one that was offered', () =>
    withClient('.macro_const one 1\n.sub main\nsay .one$0\n.end\n', async (client) => {
      const codeAction = {
        codeActionLiteralSupport,
        dataSupport: true,
        resolveSupport: { properties: ['edit'] },
      };
      await start(client, { textDocument: { codeAction } });
      const [action] = await askActions(client);
      assert.equal(action.title, 'Inline .one');
      // A document that is opened again starts at the same version.
      await client.close('main.pir');
      await client.open('main.pir', '.macro_const two 2\n.sub main\nsay .two\n.end\n');
      await assert.rejects(client.connection.sendRequest('codeAction/resolve', action), /has changed/);
    }));

  it('gives commands to a client that knows only those', () =>
    withClient(PROGRAM, async (client) => {
      const applied = [];
      client.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: applied.push(edit) > 0 }));
      await start(client, { workspace: { applyEdit: true } });
      const [command] = await askActions(client);
      await client.connection.sendRequest('workspace/executeCommand', command);
      assert.equal(applied[0].changes[client.uri('main.pir')][0].newText, '  .local int count\n');
    }));

  it('expands a macro by one step when asked', () =>
    withOpenFile(PROGRAM, async (client) => {
      const place = { textDocument: { uri: client.uri('main.pir') }, position: { line: 8, character: 4 } };
      const expand = (depth) => client.connection.sendRequest('pir/expandMacro', { ...place, depth });
      assert.deepEqual(await expand('step'), { name: 'outer', expansion: '.show(1)' });
      assert.deepEqual(await expand(undefined), { name: 'outer', expansion: 'say 1' });
      await assert.rejects(expand(2), /needs a depth/);
    }));

  it('updates an includer that is not open before a folder moves', () =>
    withClient("//- /main.pir\n.include 'lib/a.pir'\n//- /lib/a.pir\n", async (client) => {
      await client.initialize();
      const files = [{ oldUri: client.uri('lib'), newUri: client.uri('src') }];
      const { changes } = await client.connection.sendRequest('workspace/willRenameFiles', { files });
      assert.deepEqual(
        changes[client.uri('main.pir')].map(({ newText }) => newText),
        ["'src/a.pir'"],
      );
    }));
});
