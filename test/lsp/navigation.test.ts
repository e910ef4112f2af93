import assert from 'node:assert/strict';
import { fullCapabilities, withClient, withOpenFile } from './client';

const project = `
  //- /main.pir
  .sub main
    load_bytecode 'lib.pir'
    he$0lp()
  .end
  //- /lib.pir
  .sub help
  .end
  `;

const rangeOf = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

function ask(client, method, more = {}) {
  const textDocument = { uri: client.uri('main.pir') };
  return client.connection.sendRequest(method, {
    textDocument,
    position: client.fixture.cursor.position,
    ...more,
  });
}

describe('navigation through the server', () => {
  it('finds references, highlights and links', () =>
    withOpenFile(project, async (client) => {
      const call = { uri: client.uri('main.pir'), range: rangeOf(2, 2, 6) };
      const declaration = { uri: client.uri('lib.pir'), range: rangeOf(0, 5, 9) };
      const references = (includeDeclaration) =>
        ask(client, 'textDocument/references', { context: { includeDeclaration } });
      assert.deepEqual(await references(true), [declaration, call]);
      assert.deepEqual(await references(false), [call]);
      assert.deepEqual(await ask(client, 'textDocument/documentHighlight'), [{ range: call.range, kind: 2 }]);
      assert.deepEqual(await ask(client, 'textDocument/documentLink'), [
        { range: rangeOf(1, 16, 25), target: client.uri('lib.pir') },
      ]);
    }));

  it('renames, and says why it will not', () =>
    withOpenFile(project, async (client) => {
      assert.deepEqual(await ask(client, 'textDocument/prepareRename'), {
        range: rangeOf(2, 2, 6),
        placeholder: 'help',
      });
      assert.deepEqual(await ask(client, 'textDocument/rename', { newName: 'aid' }), {
        changes: {
          [client.uri('lib.pir')]: [{ range: rangeOf(0, 5, 9), newText: 'aid' }],
          [client.uri('main.pir')]: [{ range: rangeOf(2, 2, 6), newText: 'aid' }],
        },
      });
      await assert.rejects(ask(client, 'textDocument/rename', { newName: 'main' }), {
        code: -32803,
        message: "'main' is already in use, at main.pir:1.",
      });
      await assert.rejects(ask(client, 'textDocument/rename'), { code: -32602 });
    }));

  it('does not rename in a bundled include', () =>
    withOpenFile(".include 'cclass.pasm'\n.sub main\nsay .CCLASS_$0WORD\n.end\n", (client) =>
      assert.rejects(ask(client, 'textDocument/rename', { newName: 'WORD' }), /ships with pir-tools/),
    ));

  it('lists symbols and calls', () =>
    withOpenFile(project, async (client) => {
      const [main] = await ask(client, 'textDocument/documentSymbol');
      assert.equal(main.location.uri, client.uri('main.pir'));
      const [help] = await ask(client, 'workspace/symbol', { query: 'hlp' });
      assert.deepEqual(help.location, { uri: client.uri('lib.pir'), range: rangeOf(0, 5, 9) });

      const [item] = await ask(client, 'textDocument/prepareCallHierarchy');
      const [{ from, fromRanges }] = await ask(client, 'callHierarchy/incomingCalls', { item });
      assert.deepEqual([from.name, fromRanges], ['main', [rangeOf(2, 2, 6)]]);
      assert.deepEqual(await ask(client, 'callHierarchy/outgoingCalls', { item: from }), [
        { to: item, fromRanges },
      ]);
      await assert.rejects(ask(client, 'callHierarchy/incomingCalls'), { code: -32602 });
    }));

  it('gives a tree of symbols and versioned edits to a client that takes them', () =>
    withClient(project, async (client) => {
      const textDocument = { documentSymbol: { hierarchicalDocumentSymbolSupport: true } };
      const workspace = { ...fullCapabilities.workspace, workspaceEdit: { documentChanges: true } };
      await client.initialize({ capabilities: { textDocument, workspace } });
      await client.open('main.pir');
      const [main] = await ask(client, 'textDocument/documentSymbol');
      assert.deepEqual(main.selectionRange, rangeOf(0, 5, 9));
      const { documentChanges } = await ask(client, 'textDocument/rename', { newName: 'aid' });
      assert.deepEqual(
        documentChanges.map((change) => change.textDocument.version),
        [null, 1],
      );
    }));
});
