import assert from 'node:assert/strict';
import { withClient, withOpenFile } from './client';

const CALL = `
  # Adds *one* to <b>.
  .sub bump
    .param int amount
  .end
  .sub main :main
    bu$0mp(1)
  .end
`;

const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

describe('hover, completion, signature help and inlay hints over LSP', () => {
  it("writes Markdown for a client that takes it, and keeps the user's text as text", () =>
    withClient(CALL, async (client) => {
      await client.initialize({ capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } });
      await client.open('main.pir');
      assert.deepEqual(await client.atCursor('textDocument/hover'), {
        range: range(5, 2, 6),
        contents: { kind: 'markdown', value: '```pir\nbump(int amount)\n```\n\nAdds \\*one\\* to \\<b\\>.' },
      });
    }));

  it('answers a client with no abilities in plain text', () =>
    withOpenFile(CALL, async (client) => {
      const hover = await client.atCursor('textDocument/hover');
      assert.deepEqual(hover.contents, {
        language: 'text',
        value: 'bump(int amount)\n\nAdds *one* to <b>.',
      });

      assert.deepEqual(await client.atCursor('textDocument/signatureHelp', { line: 5, character: 7 }), {
        signatures: [
          {
            label: 'bump(int amount)',
            parameters: [{ label: 'int amount' }],
            documentation: 'Adds *one* to <b>.',
          },
        ],
        activeSignature: 0,
        activeParameter: 0,
      });

      const textDocument = { uri: client.uri('main.pir') };
      const hints = await client.connection.sendRequest('textDocument/inlayHint', {
        textDocument,
        range: range(5, 0, 99),
      });
      assert.deepEqual(hints, [
        { position: { line: 5, character: 7 }, label: 'amount:', kind: 2, paddingRight: true },
      ]);
    }));

  it('completes a standard constant with its .include', () =>
    withOpenFile('.sub a\nsay .CCL$0\n.end\n', async (client) => {
      const { items } = await client.atCursor('textDocument/completion');
      const { textEdit, additionalTextEdits } = items.find(({ label }) => label === '.CCLASS_WORD');
      assert.deepEqual(textEdit, { range: range(1, 4, 8), newText: '.CCLASS_WORD' });
      assert.deepEqual(additionalTextEdits, [{ range: range(0, 0, 0), newText: ".include 'cclass.pasm'\n" }]);
    }));

  it('puts a .loadlib into the main edit where the two would start at one place', () =>
    withClient('//- /main.pasm\n# first\nsi$0\n', async (client) => {
      await client.initialize();
      const textDocument = {
        uri: client.uri('main.pasm'),
        languageId: 'pasm',
        version: 1,
        text: '# first\nsi\n',
      };
      await client.connection.sendNotification('textDocument/didOpen', { textDocument });
      const { items } = await client.atCursor('textDocument/completion');
      const { textEdit, additionalTextEdits } = items.find(({ label }) => label === 'sin');
      assert.deepEqual([textEdit.newText, additionalTextEdits], [".loadlib 'trans_ops'\nsin", undefined]);
    }));

  it('completes an include path from the disk', () =>
    withOpenFile(
      "//- /main.pir\n.include 'lib/$0'\n//- /lib/a.pir\n//- /lib/notes.txt\n//- /lib/more/b.pir\n",
      async (client) => {
        const { items } = await client.atCursor('textDocument/completion');
        assert.deepEqual(items.map(({ label }) => label).sort(), ['lib/a.pir', 'lib/more/']);
      },
    ));

  it("describes an op from the project's own library", () => {
    const ops =
      '=item B<area>(out NUM, in NUM)\n\nSquares a side.\n\n=cut\n\nop area(out NUM, in NUM) {\n}\n';
    return withOpenFile(
      `//- /main.pir\n.loadlib 'shapes_ops'\n.sub a\n$N1 = ar$0ea 2.0\n.end\n//- /shapes.ops\n${ops}`,
      async (client) => {
        const { contents } = await client.atCursor('textDocument/hover');
        assert.match(contents.value, /^area out num, num\n[^]*Squares a side\./);
      },
    );
  });
});
