import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SourceDocument } from '../../server/src/lsp/workspace/source-document';
import { withClient } from './client';

const TEXT = '# one\r# two\n.sub main\n.local int total\n  inc tot\n   .end\n';
const options = { tabSize: 4, insertSpaces: true };
const at = (line, character) => ({ line, character });

describe('a carriage return with no line feed', () => {
  const withText = (text, test) =>
    withClient('//- /main.pir\n', async (client) => {
      const messages = [];
      client.connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
      await client.initialize();
      await client.open('main.pir', text);
      const textDocument = { uri: client.uri('main.pir') };
      const ask = (method, params) =>
        client.connection.sendRequest(`textDocument/${method}`, { textDocument, ...params });
      await test({ client, ask, messages });
    });

  it('stops every kind of formatting until it is removed, with a message', () =>
    withText(TEXT, async ({ client, ask, messages }) => {
      const editCounts = async () => [
        (await ask('formatting', { options })).length,
        (await ask('rangeFormatting', { options, range: { start: at(2, 0), end: at(2, 5) } })).length,
        (await ask('onTypeFormatting', { options, position: at(3, 2), ch: '\n' })).length,
      ];
      assert.deepEqual(await editCounts(), [0, 0, 0]);
      const message = 'main.pir:1 has a carriage return with no line feed. Remove it first.';
      assert.deepEqual(messages, [message, message]);

      await client.change('main.pir', [0, 5], [0, 6], '');
      assert.ok((await editCounts()).every((count) => count > 0));
    }));

  it('does not move later changes or completions to another line', () =>
    withText(TEXT, async ({ client, ask }) => {
      await client.expectErrors('main.pir', [4]);
      await client.change('main.pir', [3, 9], [3, 9], 'al');
      await client.expectErrors('main.pir', []);
      const { items } = await ask('completion', { position: at(3, 11) });
      const { textEdit } = items.find(({ label }) => label === 'total');
      assert.deepEqual(textEdit.range, { start: at(3, 6), end: at(3, 11) });
    }));

  it('gives no completion on a line that only the client has', () =>
    withText('.sub main\r  in', async ({ ask }) => {
      assert.deepEqual((await ask('completion', { position: at(1, 4) })).items, []);
    }));

  it("keeps the text equal to Neovim's through any batch of changes", () => {
    const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\r', '\n', '\r\n'), maxLength: 12 });
    const positionIn = (text, offset) => {
      const lines = text.slice(0, offset).split('\n');
      return at(lines.length - 1, lines.at(-1).length);
    };
    const staysEqual = (original, steps) => {
      let text = original;
      const changes = steps.map(([one, other, newText]) => {
        const [start, end] = [one, other].map((n) => n % (text.length + 1)).sort((a, b) => a - b);
        const range = { start: positionIn(text, start), end: positionIn(text, end) };
        text = text.slice(0, start) + newText + text.slice(end);
        return { range, text: newText };
      });
      const document = SourceDocument.create('file:///main.pir', 'pir', 1, original);
      assert.equal(SourceDocument.update(document, changes, 2).getText(), text);
    };
    const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), texts), { maxLength: 5 });
    fc.assert(fc.property(texts, steps, staysEqual), { seed: 1, numRuns: 2000 });
  });
});
