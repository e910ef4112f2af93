import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ErrorCodes, FileChangeType } from 'vscode-languageserver';
import { type TestClient, withClient } from './client';

const ask = (client: TestClient, method: string, name: string) =>
  client.connection.sendRequest(`pir/${method}`, { textDocument: { uri: client.uri(name) } });

/** By file, as `source line: first-last`, counted from 1. */
async function mappingsOf(client: TestClient, name: string) {
  const { generated } = await ask(client, 'generatedCode', name);
  const shown = ({ line, generatedLine, generatedEndLine }) =>
    `${line + 1}: ${generatedLine + 1}-${generatedEndLine + 1}`;
  return Object.fromEntries(
    generated.map(({ uri, mappings }) => [uri.slice(client.uri('.').length + 1), mappings.map(shown)]),
  );
}

const notifyOf = (client: TestClient, type: FileChangeType, name: string) =>
  client.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: client.uri(name), type }],
  });

const generatedFrom = (name: string, line = 1) =>
  `.sub main\n.annotate 'file', '${name}'\n.annotate 'line', ${line}\nsay 1\n.end\n`;

const withProject = (fixture: string, test: (client: TestClient) => Promise<void>) =>
  withClient(fixture, async (client) => {
    await client.initialize();
    await test(client);
  });

describe('pir lsp on generated code', () => {
  it('maps the lines of a PIR file that is not open, across subs and sources', () =>
    withProject(
      `
      //- /out.pir
      .sub first
          say 'before any annotation'
      .annotate 'file', 'a.toy'
      .annotate 'line', 2
          say 1
        again:
          say 2
        next:
      .annotate 'line', 9
      .annotate 'line', 0
          say 'belongs to no line'
      .annotate 'line', 2
          say 3
      .end
      .sub second
          say 'still line 2'
      .annotate 'file', 'b.toy'
      .annotate 'line', 1
          say 4
      .annotate 'file', 'gone.toy'
          say 5
      .end
      //- /a.toy
      //- /b.toy
      //- /c.toy
      `,
      async (client) => {
        assert.deepEqual(await mappingsOf(client, 'a.toy'), {
          'out.pir': ['2: 5-7', '2: 13-13', '2: 16-16'],
        });
        assert.deepEqual(await mappingsOf(client, 'b.toy'), { 'out.pir': ['1: 19-19'] });
        assert.deepEqual(await mappingsOf(client, 'c.toy'), {});
        assert.deepEqual(await ask(client, 'annotatedSources', 'out.pir'), {
          sources: [client.uri('a.toy'), client.uri('b.toy')],
        });
      },
    ));

  it("gives a macro's code to its call, and an included file's to that file and its program", () =>
    withProject(
      `
      //- /main.pir
      .macro twice(text)
          say .text
          say .text
      .endm
      .include 'gen/part.pir'
      //- /gen/part.pir
      .sub main
      .annotate 'file', 'a.toy'
      .annotate 'line', 3
          .twice('hi')
      .end
      //- /a.toy
      `,
      async (client) => {
        assert.deepEqual(await mappingsOf(client, 'a.toy'), { 'gen/part.pir': ['3: 4-4'] });
        assert.deepEqual(await ask(client, 'generatedPrograms', 'a.toy'), {
          programs: [client.uri('main.pir')],
        });
        assert.deepEqual(await ask(client, 'annotatedSources', 'main.pir'), { sources: [] });
      },
    ));

  it('tells apart sources of one name', () =>
    withProject(
      `//- /a.toy\n//- /sub/a.toy\n//- /sub/near.pir\n${generatedFrom('a.toy')}//- /out/far.pir\n${generatedFrom('a.toy')}`,
      async (client) => {
        assert.deepEqual(await mappingsOf(client, 'sub/a.toy'), { 'sub/near.pir': ['1: 4-4'] });
        assert.deepEqual(await mappingsOf(client, 'a.toy'), { 'out/far.pir': ['1: 4-4'] });
      },
    ));

  it('follows the disk and unsaved edits', () =>
    withProject(`//- /one.pir\n${generatedFrom('a.toy')}//- /a.toy\n`, async (client) => {
      assert.deepEqual(await mappingsOf(client, 'a.toy'), { 'one.pir': ['1: 4-4'] });

      client.write('one.pir', generatedFrom('a.toy', 5));
      client.write('two.pir', generatedFrom('a.toy', 7));
      await notifyOf(client, FileChangeType.Changed, 'one.pir');
      await notifyOf(client, FileChangeType.Created, 'two.pir');
      assert.deepEqual(await mappingsOf(client, 'a.toy'), { 'one.pir': ['5: 4-4'], 'two.pir': ['7: 4-4'] });

      rmSync(join(client.folder, 'two.pir'));
      await notifyOf(client, FileChangeType.Deleted, 'two.pir');
      await client.open('one.pir');
      await client.change('one.pir', [0, 0], [0, 0], '\n\n');
      assert.deepEqual(await mappingsOf(client, 'a.toy'), { 'one.pir': ['1: 6-6'] });
    }));

  it('refuses a request with no document', () =>
    withProject('', (client) =>
      assert.rejects(client.connection.sendRequest('pir/generatedCode', {}), {
        code: ErrorCodes.InvalidParams,
      }),
    ));
});
