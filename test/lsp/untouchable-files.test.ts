import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { installedPath } from '../../server/src/source/platform/installation';
import { type TestClient, withClient, withOpenFile } from './client';

const bundledUri = (...parts: string[]) => URI.file(installedPath('server', 'runtime', ...parts)).toString();

function actionsOnLine(client: TestClient, uri: string, line: number) {
  const position = { line, character: 3 };
  const params = {
    textDocument: { uri },
    range: { start: position, end: position },
    context: { diagnostics: [] },
  };
  return client.connection.sendRequest('textDocument/codeAction', params);
}

async function filesEditedByMove(client: TestClient, from: string, to: string) {
  const files = [{ oldUri: client.uri(from), newUri: client.uri(to) }];
  const { changes } = await client.connection.sendRequest('workspace/willRenameFiles', { files });
  return Object.keys(changes);
}

describe('edits and bundled files', () => {
  it('offers no action in one that is open', () =>
    withClient('', async (client) => {
      const text = '.sub main\n  $I0 = count\n.end\n';
      const uri = bundledUri('library', 'dumper.pir');
      await client.initialize();
      await client.open('main.pir', text);
      await client.open(uri, text);
      assert.notDeepEqual(await actionsOnLine(client, client.uri('main.pir'), 1), []);
      assert.deepEqual(await actionsOnLine(client, uri, 1), []);
    }));

  it('renames nothing in one that is open', () =>
    withClient('', async (client) => {
      const uri = bundledUri('library', 'dumper.pir');
      await client.initialize();
      await client.open(uri, '.sub main\n  $I0 = 1\n.end\n');
      const params = { textDocument: { uri }, position: { line: 1, character: 3 }, newName: '$I1' };
      await assert.rejects(
        client.connection.sendRequest('textDocument/rename', params),
        /ships with pir-tools/,
      );
    }));

  it("leaves one alone when a project's file that it includes is moved", () => {
    const library = installedPath('server', 'runtime', 'library', 'Data', 'Dumper.pir');
    const fixture = `//- /main.pir\n.include '${library}'\n.include 'hash_key_type.pasm'\n//- /inc/hash_key_type.pasm\n`;
    return withClient(fixture, async (client) => {
      client.settings = { includePaths: ['inc'] };
      await client.initialize();
      const edited = await filesEditedByMove(client, 'inc/hash_key_type.pasm', 'inc/keys.pasm');
      assert.deepEqual(edited, [client.uri('main.pir')]);
    });
  });
});

describe('edits and a carriage return that ends no line for Parrot', () => {
  const fixture = `
    //- /main.pir
    .include 'defs.pir'
    .sub main
      .sh$0ow
    .end
    //- /defs.pir
  `;
  const withStrayReturn = (test) =>
    withOpenFile(fixture, async (client) => {
      await client.open('defs.pir', "# one\r# two\n.include 'inner.pir'\n.macro show\n  $I0 = 1\n.endm\n");
      await client.open('inner.pir', '');
      await test(client);
    });

  it('refuses a rename, and says where it is', () =>
    withStrayReturn((client) => {
      const params = {
        textDocument: { uri: client.uri('main.pir') },
        position: client.fixture.cursor.position,
      };
      const renaming = client.connection.sendRequest('textDocument/rename', { ...params, newName: 'tell' });
      return assert.rejects(renaming, /defs\.pir:1 has a carriage return/);
    }));

  it('offers no action that would edit the file', () =>
    withStrayReturn(async (client) => {
      assert.deepEqual(await actionsOnLine(client, client.uri('defs.pir'), 3), []);
    }));

  it('leaves the file out of the edits for a move', () =>
    withStrayReturn(async (client) => {
      await client.change('main.pir', [0, 0], [0, 0], ".include 'inner.pir'\n");
      assert.deepEqual(await filesEditedByMove(client, 'inner.pir', 'other.pir'), [client.uri('main.pir')]);
    }));
});
