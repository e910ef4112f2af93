import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installedPath } from '../../server/src/source/platform/installation';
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

const BYTECODE_USER = `
  //- /main.pir
  .sub main :main
    load_bytecode 'pets.pbc'
    $P1 = adopt()
    $P1.'fe$0ed'('bone')
  .end
  //- /pets.pir
  .sub setup :load :anon
    $P1 = newclass 'Pet'
    $P2 = subclass $P1, 'Dog'
  .end
  .sub adopt
    $P1 = new 'Dog'
    .return ($P1)
  .end
  .namespace ['Pet']
  .sub feed :method
    .param string food
    .param int count :named('times') :optional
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

  it('knows the subs, classes and methods of a library that is only bytecode', () =>
    withClient(BYTECODE_USER, async (client) => {
      const [source, compiled] = ['pets.pir', 'pets.pbc'].map((name) => fileURLToPath(client.uri(name)));
      execFileSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', '-o', compiled, source], {
        timeout: 30_000,
      });
      rmSync(source);
      await client.initialize();
      await client.open('main.pir');
      const labelsAt = async (position?) =>
        (await client.atCursor('textDocument/completion', position)).items.map(({ label }) => label);

      assert.equal(
        (await client.atCursor('textDocument/hover')).contents.value,
        ".namespace ['Pet']\nfeed(string, int :named('times') :optional)\n\nFrom pets.pbc.",
      );
      assert.deepEqual(await labelsAt(), ['feed']);
      assert((await labelsAt({ line: 2, character: 10 })).includes('adopt'));
      const hints = await client.connection.sendRequest('textDocument/inlayHint', {
        textDocument: { uri: client.uri('main.pir') },
        range: { start: { line: 0, character: 0 }, end: { line: 5, character: 0 } },
      });
      assert.deepEqual(hints, [{ position: { line: 2, character: 5 }, label: ': Dog', kind: 1 }]);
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
