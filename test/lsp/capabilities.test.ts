import assert from 'node:assert/strict';
import { DiagnosticTag } from 'vscode-languageserver';
import { type TestClient, withClient } from './client';

const PROGRAM = `
  .sub bump
    .param int amount
    .local int unused
  .end
  .sub main :main
    bump(1, $0missing)
  .end
`;

function withAbilities(capabilities: object, test: (client: TestClient, output) => Promise<void>) {
  return withClient(PROGRAM, async (client) => {
    // Enough files for a progress bar.
    for (let count = 0; count < 30; count++) client.write(`${count}.pir`, '');
    const output = client.recordOutput();
    await client.initialize({ capabilities });
    await client.open('main.pir');
    await client.expectErrors('main.pir', [6]);
    await test(client, output);
  });
}

function tagsOfUnusedLocal(client: TestClient) {
  const { diagnostics } = client.published.get(client.uri('main.pir'));
  return diagnostics.find(({ code }) => code === 'unused-local').tags;
}

describe('pir lsp and what the client declares', () => {
  it('gives only the base protocol to a client that declares nothing', () =>
    withAbilities({}, async (client, output) => {
      const textDocument = { uri: client.uri('main.pir') };
      const position = { line: 5, character: 3 };
      const range = { start: { line: 0, character: 0 }, end: { line: 6, character: 0 } };
      const ask = (method, params = {}) =>
        client.connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...params });

      assert.equal(tagsOfUnusedLocal(client), undefined);
      assert.deepEqual((await ask('hover')).contents, { language: 'text', value: 'bump(int amount)' });
      assert.deepEqual(Object.keys((await ask('definition'))[0]), ['uri', 'range']);
      assert.ok((await ask('documentSymbol')).every(({ location, children }) => location && !children));
      assert.deepEqual(Object.keys(await ask('rename', { newName: 'raise' })), ['changes']);
      const actions = await ask('codeAction', { range, context: { diagnostics: [] } });
      assert.ok(
        actions.length > 0 && actions.every(({ edit, data, disabled }) => edit.changes && !data && !disabled),
      );

      const { items } = await ask('completion');
      assert.ok(items.length > 100);
      const isNewer = ({ kind, documentation = '', insertTextFormat }) =>
        kind > 18 || typeof documentation !== 'string' || insertTextFormat !== undefined;
      assert.deepEqual(items.filter(isNewer), []);

      assert.equal(output[0].result.capabilities.renameProvider, true);
      const methodsSent = new Set(output.flatMap(({ method }) => method ?? []));
      assert.deepEqual([...methodsSent], ['textDocument/publishDiagnostics']);
    }));

  it('gives tags, plain markup and a null parameter to a client that takes them', () => {
    const textDocument = {
      publishDiagnostics: { tagSupport: { valueSet: [DiagnosticTag.Unnecessary] } },
      hover: { contentFormat: ['plaintext'] },
      signatureHelp: { signatureInformation: { noActiveParameterSupport: true } },
    };
    return withAbilities({ textDocument }, async (client) => {
      assert.deepEqual(tagsOfUnusedLocal(client), [DiagnosticTag.Unnecessary]);
      const hover = await client.atCursor('textDocument/hover', { line: 5, character: 3 });
      assert.equal(hover.contents.kind, 'plaintext');
      assert.equal((await client.atCursor('textDocument/signatureHelp')).activeParameter, null);
    });
  });

  it('marks no parameter for a client that takes no null, by listing none', () =>
    withAbilities({}, async (client) => {
      const help = await client.atCursor('textDocument/signatureHelp');
      assert.equal('activeParameter' in help, false);
      assert.deepEqual(help.signatures[help.activeSignature].parameters, []);
    }));

  it('takes a capability that is null as one that is left out', () => {
    const textDocument = {
      foldingRange: { rangeLimit: null },
      codeAction: { codeActionLiteralSupport: null },
    };
    return withAbilities({ textDocument, workspace: { applyEdit: true } }, async (client, output) => {
      assert.equal((await client.atCursor('textDocument/foldingRange')).length, 2);
      assert.ok(output[0].result.capabilities.executeCommandProvider);
    });
  });

  it('counts in UTF-16 for a client that prefers another encoding', () =>
    withAbilities({ general: { positionEncodings: ['utf-8', 'utf-32'] } }, async (client, output) => {
      assert.equal(output[0].result.capabilities.positionEncoding ?? 'utf-16', 'utf-16');
      await client.change('main.pir', [5, 7], [5, 8], 'utf8:"😀"');
      const [error] = await client.expectErrors('main.pir', [6]);
      assert.equal(error.range.start.character, '  bump(utf8:"😀", '.length);
    }));
});
