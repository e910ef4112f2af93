import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { withClient, withOpenFile } from './client';

const TEXT = '.sub main :main\r\n$S0="😀" . $S1\r\nsay  $S0\r\n.end\r\n';
const options = { tabSize: 2, insertSpaces: true };
const at = (line, character) => ({ line, character });
const range = (...ends) => ({ start: at(ends[0], ends[1]), end: at(ends[2], ends[3]) });

function withServer(test) {
  return withOpenFile(TEXT, (client) => {
    const textDocument = { uri: client.uri('main.pir') };
    const ask = (method, params = {}) =>
      client.connection.sendRequest(`textDocument/${method}`, { textDocument, ...params });
    return test(ask, client);
  });
}

describe('layout through the server', () => {
  it('formats a document, a range and a typed line', () =>
    withServer(async (ask) => {
      const formatted = async (method, params) =>
        TextDocument.applyEdits(
          TextDocument.create('', '', 0, TEXT),
          await ask(method, { options, ...params }),
        );
      const [second, third] = [TEXT.replace('$S0=', '  $S0 = '), TEXT.replace('say ', '  say')];
      assert.equal(await formatted('formatting', {}), second.replace('say ', '  say'));
      assert.equal(await formatted('rangeFormatting', { range: range(2, 0, 99, 0) }), third);
      assert.equal(await formatted('onTypeFormatting', { position: at(3, 0), ch: '\n' }), third);
    }));

  it('folds, selects, offers lenses and shows values', () =>
    withServer(async (ask, client) => {
      assert.deepEqual(await ask('foldingRange'), [{ startLine: 0, endLine: 2 }]);

      const [selection, clamped] = await ask('selectionRange', { positions: [at(1, 12), at(99, 0)] });
      assert.deepEqual([selection.range, selection.parent.range], [range(1, 11, 1, 14), range(1, 4, 1, 14)]);
      assert.deepEqual(clamped, { range: range(0, 0, 4, 0) });

      const commands = (await ask('codeLens')).map(({ command }) => [command.command, ...command.arguments]);
      assert.deepEqual(commands, [
        ['pir.run', client.uri('main.pir')],
        ['pir.debug', client.uri('main.pir')],
      ]);

      const context = { frameId: 0, stoppedLocation: range(1, 0, 1, 0) };
      assert.deepEqual(await ask('inlineValue', { range: range(0, 0, 4, 0), context }), [
        { range: range(1, 0, 1, 3), variableName: '$S0', caseSensitiveLookup: true },
        { range: range(1, 11, 1, 14), variableName: '$S1', caseSensitiveLookup: true },
      ]);
    }));

  const lensClients = [
    ['all three', ['pir.run', 'pir.debug', 'pir.profile', 'other'], ['Run', 'Debug', 'Profile']],
    ['one', ['pir.debug'], ['Debug']],
    ['none', undefined, []],
  ];
  for (const [amount, commands, titles] of lensClients) {
    it(`offers an editor the lenses whose commands it has: ${amount}`, () =>
      withClient(TEXT, async (client) => {
        const { capabilities } = await client.initialize({
          clientInfo: { name: 'An editor' },
          capabilities: { experimental: { commands: { commands } } },
        });
        assert.equal('codeLensProvider' in capabilities, titles.length > 0);
        await client.open('main.pir');
        const textDocument = { uri: client.uri('main.pir') };
        const lenses = await client.connection.sendRequest('textDocument/codeLens', { textDocument });
        assert.deepEqual(
          lenses.map(({ command }) => command.title),
          titles,
        );
      }));
  }

  it('gives semantic tokens in full, as a delta and for a range', () =>
    withServer(async (ask, client) => {
      const first = await ask('semanticTokens/full');
      const { data: line } = await ask('semanticTokens/range', { range: range(2, 0, 3, 0) });
      assert.deepEqual([line.slice(0, 3), line.slice(5, 8), line.length], [[2, 0, 3], [0, 5, 3], 10]);

      await client.change('main.pir', [2, 0], [2, 0], 'inc $I0\r\n');
      const { edits } = await ask('semanticTokens/full/delta', { previousResultId: first.resultId });
      const patched = first.data.toSpliced(edits[0].start, edits[0].deleteCount, ...edits[0].data);
      const whole = await ask('semanticTokens/full/delta', { previousResultId: 'unknown' });
      assert.equal(whole.data.length, first.data.length + 10);
      assert.deepEqual(patched, whole.data);
      assert.deepEqual(
        (await ask('semanticTokens/full/delta', { previousResultId: whole.resultId })).edits,
        [],
      );
    }));

  it('refuses malformed parameters', () =>
    withServer(async (ask) => {
      const calls = [
        ['formatting', {}],
        ['formatting', { options: { ...options, tabSize: 1e9 } }],
        ['onTypeFormatting', { options, position: at(0, 0) }],
        ['selectionRange', { positions: [null] }],
        ['inlineValue', { range: range(0, 0, 1, 0) }],
      ];
      for (const [method, params] of calls) await assert.rejects(ask(method, params), { code: -32602 });
    }));
});
