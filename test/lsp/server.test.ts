import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { FileChangeType, TextDocumentSyncKind } from 'vscode-languageserver';
import { withClient, withOpenFile } from './client';

const project = `
  //- /main.pir
  .include 'lib/defs.pir'
  .sub main :main
    say .SI$0ZE
  .end
  //- /lib/defs.pir
  .macro_const SIZE 3
`;

const needsIncludePath = `
  //- /main.pir
  .include 'defs.pir'
  //- /inc/defs.pir
`;

const fragment = `
  //- /body.pir
    inc total
    inc missing
  //- /main.pir
  .sub main :main
    .local int total
    .include 'body.pir'
  .end
`;

describe('pir lsp', () => {
  it('announces incremental sync and definitions', () =>
    withClient(project, async (client) => {
      const { capabilities } = await client.initialize();
      assert.equal(capabilities.textDocumentSync.change, TextDocumentSyncKind.Incremental);
      assert.equal(capabilities.definitionProvider, true);
    }));

  it('checks each edit, with CRLF and astral characters', () =>
    withClient(project, async (client) => {
      await client.initialize();
      await client.open('main.pir', '.sub main\r\n  main(utf8:"😀", 1)\r\n.end\r\n');
      await client.expectErrors('main.pir', []);
      await client.change('main.pir', [1, 18], [1, 19], 'oops');
      const [error] = await client.expectErrors('main.pir', [2]);
      assert.deepEqual(error.range, { start: { line: 1, character: 18 }, end: { line: 1, character: 22 } });
      await client.change('main.pir', [0, 0], [0, 0], '\r\n');
      await client.expectErrors('main.pir', [3]);
      await client.change('main.pir', [2, 18], [2, 22], '2');
      await client.expectErrors('main.pir', []);
    }));

  it('goes to a definition in an included file', () =>
    withOpenFile(project, async (client) => {
      const range = { start: { line: 0, character: 13 }, end: { line: 0, character: 17 } };
      assert.deepEqual(await client.atCursor('textDocument/definition'), [
        { uri: client.uri('lib/defs.pir'), range },
      ]);
    }));

  it('expands a macro, and answers null where there is none', () =>
    withOpenFile(project, async (client) => {
      assert.deepEqual(await client.atCursor('pir/expandMacro'), { name: 'SIZE', expansion: '3' });
      assert.equal(await client.atCursor('pir/expandMacro', { line: 1, character: 0 }), null);
    }));

  it('names the program that a fragment belongs to', () =>
    withOpenFile(fragment, async (client) => {
      assert.deepEqual(await client.atCursor('pir/programToRun'), { uri: client.uri('main.pir') });
    }));

  it('rechecks an includer for an unsaved edit, and again when that is thrown away', () =>
    withOpenFile(project, async (client) => {
      await client.open('lib/defs.pir');
      await client.change('lib/defs.pir', [0, 13], [0, 17], 'OTHER');
      await client.expectErrors('main.pir', [3]);
      await client.close('lib/defs.pir');
      await client.expectErrors('main.pir', []);
    }));

  it('reports a fault in an included file that is not open, and clears it', () =>
    withClient(fragment, async (client) => {
      await client.initialize();
      await client.open('main.pir');
      const [error] = await client.expectErrors('body.pir', [2]);
      assert.equal(error.relatedInformation[0].location.uri, client.uri('main.pir'));
      await client.close('main.pir');
      await client.expectErrors('body.pir', []);
    }));

  it('analyses a fragment through an includer that is not open', () =>
    withOpenFile(fragment, async (client) => {
      await client.expectErrors('body.pir', [2]);
    }));

  it('finds the includer beside a fragment, for a client with no folder and no capabilities', () =>
    withClient(fragment, async (client) => {
      await client.initialize({ workspaceFolders: null, capabilities: {} });
      await client.open('body.pir');
      const [error] = await client.expectErrors('body.pir', [2]);
      assert.equal(error.relatedInformation, undefined);
    }));

  it('follows a folder that is deleted and made again', () =>
    withOpenFile(project, async (client) => {
      const notify = (type) =>
        client.connection.sendNotification('workspace/didChangeWatchedFiles', {
          changes: [{ uri: client.uri('lib'), type }],
        });
      await client.expectErrors('main.pir', []);
      rmSync(join(client.folder, 'lib'), { recursive: true });
      await notify(FileChangeType.Deleted);
      await client.expectErrors('main.pir', [1]);
      client.write('lib/defs.pir', '.macro_const SIZE 4\n');
      await notify(FileChangeType.Created);
      await client.expectErrors('main.pir', []);
    }));

  it('reads the disk again on a save', () =>
    withOpenFile(project, async (client) => {
      await client.expectErrors('main.pir', []);
      client.write('lib/defs.pir', '');
      await client.connection.sendNotification('textDocument/didSave', {
        textDocument: { uri: client.uri('main.pir') },
      });
      await client.expectErrors('main.pir', [3]);
    }));

  it('asks for the settings again when they change', () =>
    withOpenFile(needsIncludePath, async (client) => {
      await client.expectErrors('main.pir', [1]);
      client.settings = { includePaths: ['inc', 7] };
      await client.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
      await client.expectErrors('main.pir', []);
    }));

  it('takes settings from the initialization options', () =>
    withClient(needsIncludePath, async (client) => {
      await client.initialize({ capabilities: {}, initializationOptions: { includePaths: ['inc'] } });
      await client.open('main.pir');
      await client.expectErrors('main.pir', []);
    }));

  it('checks a buffer that has no file', () =>
    withClient(project, async (client) => {
      await client.initialize();
      await client.open(
        'untitled:Untitled-1',
        ".include 'lib/defs.pir'\n.sub a\n  say .SIZE\n  goto b\n.end\n",
      );
      await client.expectErrors('untitled:Untitled-1', [4]);
    }));

  for (const [form, start] of [
    ['localhost', 'file://localhost/'],
    ['more slashes', 'file://///'],
  ]) {
    it(`takes a URI with ${form}`, function () {
      // There, both name a network share.
      if (process.platform === 'win32') this.skip();
      return withClient(project, async (client) => {
        const uri = client.uri('main.pir').replace('file:///', start);
        await client.initialize();
        await client.open(uri, ".include 'lib/defs.pir'\n.sub a\n  say .SIZE\n  goto b\n.end\n");
        await client.expectErrors(uri, [4]);
      });
    });
  }

  it('takes the folder from rootPath when that is all there is', () =>
    withClient(project, async (client) => {
      await client.initialize({ workspaceFolders: undefined, rootPath: client.folder });
      const symbols = await client.connection.sendRequest('workspace/symbol', { query: 'SIZE' });
      assert.deepEqual(
        symbols.map(({ location }) => location.uri),
        [client.uri('lib/defs.pir')],
      );
    }));

  it("keeps the client's spelling of a URI", () =>
    withClient(project, async (client) => {
      const uri = client.uri('main.pir').replace('main.pir', '%6dain.pir');
      await client.initialize();
      await client.open(uri, '.sub a\n  goto b\n.end\n');
      await client.expectErrors(uri, [2]);
    }));
});
