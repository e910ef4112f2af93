import assert from 'node:assert/strict';
import { withClient } from './client';

const PROJECT = `
//- /main.pir
.include 'limits.pir'
.sub main :main
    say .LIMIT
.end
//- /limits.pir
.macro_const LIMIT 1
`;

describe('tokens and hints', () => {
  it('are asked for again when an edit in another file changes them', async () => {
    const capabilities = { workspace: { inlayHint: { refreshSupport: true } } };
    await withClient(PROJECT, async (client) => {
      await client.initialize({ capabilities });
      const asked = [];
      const refreshed = new Promise((resolve) =>
        client.connection.onRequest((method) => {
          resolve(asked.push(method));
          return null;
        }),
      );
      await client.open('main.pir');
      await client.open('limits.pir');
      await client.expectErrors('main.pir', []);
      await client.change('limits.pir', [0, 19], [0, 20], '2');
      await refreshed;

      const range = { start: { line: 0, character: 0 }, end: { line: 4, character: 0 } };
      const textDocument = { uri: client.uri('main.pir') };
      const [hint] = await client.connection.sendRequest('textDocument/inlayHint', { textDocument, range });
      assert.equal(hint.label, '= 2');
      assert.deepEqual(asked, ['workspace/inlayHint/refresh']);
    });
  });
});
