import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fullCapabilities, withClient } from './client';

const PROJECT = `
//- /main.pir
.include 'part.pir'
.sub main :main
    .greet()
.end
//- /part.pir
.macro greet()
    say 'hello'
.endm
.sub helper
    prnt 1
.end
//- /other.pir
.sub main :main
    load_bytecode 'library.pir'
    sqare()
.end
//- /library.pir
.sub square
.end
`;

const capabilities = {
  textDocument: { diagnostic: { relatedDocumentSupport: true } },
  workspace: { ...fullCapabilities.workspace, diagnostics: { refreshSupport: true } },
};

describe('pulled diagnostics', () => {
  const codesOf = (report) => report.items?.map(({ code }) => code) ?? report.kind;
  const pull = (client, name, previousResultId = undefined) =>
    client.connection.sendRequest('textDocument/diagnostic', {
      textDocument: { uri: client.uri(name) },
      previousResultId,
    });
  const changed = (client, name, type) =>
    client.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: client.uri(name), type }],
    });

  it('are given for a document and the closed files of its program, and none are pushed', () =>
    withClient(PROJECT, async (client) => {
      const { diagnosticProvider } = (await client.initialize({ capabilities })).capabilities;
      assert.deepEqual(diagnosticProvider, {
        identifier: 'pir',
        interFileDependencies: true,
        workspaceDiagnostics: true,
      });
      await client.open('main.pir');
      const first = await pull(client, 'main.pir');
      assert.deepEqual(codesOf(first), []);
      assert.deepEqual(codesOf(first.relatedDocuments[client.uri('part.pir')]), ['unknown-op']);
      assert.equal(codesOf(await pull(client, 'main.pir', first.resultId)), 'unchanged');

      await client.change('main.pir', [2, 5], [2, 10], 'great');
      assert.deepEqual(codesOf(await pull(client, 'main.pir', first.resultId)), ['unknown-macro']);
      assert.deepEqual(codesOf(await pull(client, 'other.pir')), ['unknown-sub']);
      assert.equal(client.published.size, 0);
    }));

  it('are asked for again when an edit to one file changes those of another', () =>
    withClient(PROJECT, async (client) => {
      await client.initialize({ capabilities });
      await client.open('main.pir');
      await client.open('part.pir');
      assert.deepEqual(codesOf(await pull(client, 'main.pir')), []);
      const afterRefresh = new Promise((resolve) =>
        client.connection.onRequest('workspace/diagnostic/refresh', async () => {
          const codes = codesOf(await pull(client, 'main.pir'));
          if (codes.length > 0) resolve(codes);
        }),
      );
      await client.change('main.pir', [0, 0], [0, 0], '');
      await client.connection.sendRequest('workspace/symbol', { query: 'main' });
      await client.change('part.pir', [0, 7], [0, 12], 'great');
      assert.deepEqual(await afterRefresh, ['unknown-macro']);
    }));

  it('are given for the whole workspace, and follow the disk', () =>
    withClient(PROJECT, async (client) => {
      await client.initialize({ capabilities });
      let previousResultIds = [];
      const pullAll = async () => {
        const { items } = await client.connection.sendRequest('workspace/diagnostic', { previousResultIds });
        previousResultIds = items.map(({ uri, resultId }) => ({ uri, value: resultId }));
        return Object.fromEntries(items.map((report) => [report.uri.split('/').at(-1), codesOf(report)]));
      };
      assert.deepEqual(await pullAll(), { 'part.pir': ['unknown-op'], 'other.pir': ['unknown-sub'] });
      assert.deepEqual(await pullAll(), { 'part.pir': 'unchanged', 'other.pir': 'unchanged' });

      client.write('library.pir', '.sub sqare\n.end\n');
      await changed(client, 'library.pir', 2);
      assert.deepEqual(await pullAll(), { 'part.pir': 'unchanged', 'other.pir': [] });

      rmSync(join(client.folder, 'part.pir'));
      await changed(client, 'part.pir', 3);
      assert.deepEqual(await pullAll(), {
        'main.pir': ['missing-include'],
        'part.pir': [],
        'other.pir': 'unchanged',
      });
      await assert.rejects(
        client.connection.sendRequest('workspace/diagnostic', { previousResultIds: [1] }),
        { code: -32602 },
      );
    }));

  it('are pushed to a Neovim that would pull too seldom', () =>
    withClient(PROJECT, async (client) => {
      const answer = await client.initialize({
        clientInfo: { name: 'Neovim' },
        capabilities: { textDocument: { diagnostic: {} } },
      });
      assert.equal(answer.capabilities.diagnosticProvider, undefined);
      await client.open('main.pir');
      await client.expectErrors('part.pir', [5]);
    }));
});
