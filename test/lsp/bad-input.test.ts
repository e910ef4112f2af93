import assert from 'node:assert/strict';
import { ErrorCodes } from 'vscode-languageserver';
import { withOpenFile } from './client';

const faults = [
  {
    fault: 'a syntax error',
    fixture: '.sub main\n  say 1\n  $I0 = = 2\n  say 3\n.end\n',
    file: 'main.pir',
    line: 3,
    message: /=/,
  },
  {
    fault: 'a missing include',
    fixture: "# first\n.include 'nowhere.pir'\n",
    file: 'main.pir',
    line: 2,
    message: /nowhere\.pir/,
  },
  {
    fault: 'an include cycle',
    fixture: "//- /main.pir\n.include 'other.pir'\n//- /other.pir\n# first\n.include 'main.pir'\n",
    file: 'other.pir',
    line: 2,
    message: /main\.pir/,
  },
  {
    fault: 'a macro that calls itself',
    fixture: '.macro again()\n  .again()\n.endm\n.sub main\n  .again()\n.end\n',
    file: 'main.pir',
    line: 2,
    message: /again/,
  },
];

describe('pir lsp on bad input', () => {
  for (const { fault, fixture, file, line, message } of faults) {
    it(`reports ${fault} at its line, and clears it when it is mended`, () =>
      withOpenFile(fixture, async (client) => {
        const [error] = await client.expectErrors(file, [line]);
        assert.match(error.message, message);
        await client.change('main.pir', [0, 0], [99, 0], '.sub main\n.end\n');
        await client.expectErrors(file, []);
      }));
  }

  it('names the limit for a program that is too large, and checks it again when it is shorter', () =>
    withOpenFile('.sub main\n.end\n', async (client) => {
      await client.change('main.pir', [0, 0], [99, 0], '.sub a\n'.repeat(700_000));
      const [error] = await client.expectErrors('main.pir', [615_385]);
      assert.match(error.message, /limit of 16,000,000 tokens/);
      await client.change('main.pir', [0, 0], [700_000, 0], '.sub main\ngoto nowhere\n.end\n');
      await client.expectErrors('main.pir', [2]);
    }));

  it('clamps a position that is out of range', () =>
    withOpenFile('.sub main\ntop:\n  goto top\n.end\n', async (client) => {
      const [definition] = await client.atCursor('textDocument/definition', { line: 2, character: 500 });
      assert.equal(definition.range.start.line, 1);
      assert.deepEqual(await client.atCursor('textDocument/definition', { line: 500, character: 0 }), []);
    }));

  it('refuses a request without its parameters', () =>
    withOpenFile('.sub main\n.end\n', async (client) => {
      for (const method of ['textDocument/definition', 'pir/expandMacro', 'pir/programToRun']) {
        await assert.rejects(client.connection.sendRequest(method, {}), { code: ErrorCodes.InvalidParams });
      }
    }));

  it('finds nothing in a file that does not exist', () =>
    withOpenFile('.sub main\n.end\n', async (client) => {
      const params = { textDocument: { uri: client.uri('gone.pir') }, position: { line: 0, character: 0 } };
      assert.deepEqual(await client.connection.sendRequest('textDocument/definition', params), []);
    }));

  it('goes on after a message that is not JSON', () =>
    withOpenFile('.sub main\n.end\n', async (client) => {
      client.server.stdin.write('Content-Length: 5\r\n\r\n{oops');
      await client.change('main.pir', [1, 0], [1, 0], '  goto nowhere\n');
      await client.expectErrors('main.pir', [2]);
    }));
});
