import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { ErrorCodes, FileChangeType } from 'vscode-languageserver';
import { fullCapabilities, type TestClient, withClient, withOpenFile } from './client';

const includer = (local: string) => `.sub main\n  .local int ${local}\n  .include 'body.pir'\n.end\n`;
const fragment = '//- /body.pir\ninc total\n';
const includersAt = (...names: string[]) =>
  names.map((name) => `//- /${name}\n${includer('total')}`).join('');

async function expectIncluders(client: TestClient, names: string[]) {
  const { includers } = await client.atCursor('pir/includers');
  assert.deepEqual(
    includers,
    names.map((name) => client.uri(name)),
  );
}

function notifyOf(client: TestClient, type: FileChangeType, name: string) {
  const changes = [{ uri: client.uri(name), type }];
  return client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
}

describe('pir lsp on a workspace', () => {
  it('never shows the errors that a fragment has alone, however long its includer takes to find', () =>
    withClient(`${fragment}${includersAt('z/main.pir')}`, async (client) => {
      for (let count = 0; count < 2000; count++) client.write(`many/${count}.pir`, '');
      const messages = client.recordOutput();
      await client.initialize();
      await client.open('body.pir');
      await client.expectErrors('body.pir', []);
      const diagnostics = messages.flatMap(({ params }) => params?.diagnostics ?? []);
      assert.deepEqual(
        diagnostics.filter(({ severity }) => severity === 1),
        [],
      );
    }));

  it('shows the includer and switches it', () =>
    withClient(
      `${fragment}${includersAt('a.pir')}//- /b.pir\n${includer('other')}//- /c.pir\n`,
      async (client) => {
        const shown = [];
        client.connection.onNotification('pir/includer', (notice) => void shown.push(notice.includer));
        await client.initialize({
          capabilities: { ...fullCapabilities, experimental: { pirIncluder: true } },
        });
        await client.open('body.pir');
        await client.expectErrors('body.pir', []);
        const textDocument = { uri: client.uri('body.pir') };
        const choose = (name) =>
          client.connection.sendRequest('pir/chooseIncluder', { textDocument, includer: client.uri(name) });
        await choose('b.pir');
        await client.expectErrors('body.pir', [1]);
        await assert.rejects(choose('c.pir'), { code: ErrorCodes.InvalidParams });
        assert.deepEqual(shown, [client.uri('a.pir'), client.uri('b.pir')]);
      },
    ));

  it('honours ignore files, exclude and shebangs, and follows changes to them and renames', () =>
    withOpenFile(
      fragment +
        includersAt('gen/a.pir', 'old/a.pir', 'src/a.tmp.pir', 'src/kept.tmp.pir') +
        `//- /perl.t\n#!perl\n${includer('total')}` +
        `//- /t/parrot.t\n#!./parrot\n${includer('total')}` +
        '//- /.gitignore\ngen/\n*.tmp.pir\n//- /src/.ignore\n!kept.tmp.pir\n//- /pir.json\n{"exclude": ["old"]}\n',
      async (client) => {
        await expectIncluders(client, ['src/kept.tmp.pir', 't/parrot.t']);
        client.write('.gitignore', 'src\n');
        await notifyOf(client, FileChangeType.Changed, '.gitignore');
        await expectIncluders(client, ['gen/a.pir', 't/parrot.t']);
        renameSync(join(client.folder, 'gen'), join(client.folder, 'made'));
        await notifyOf(client, FileChangeType.Deleted, 'gen');
        await notifyOf(client, FileChangeType.Created, 'made');
        await expectIncluders(client, ['made/a.pir', 't/parrot.t']);
      },
    ));

  it('follows folders that are added and removed, and files that no watcher reports', () =>
    withClient(fragment + includersAt('one/a.pir', 'two/a.pir'), async (client) => {
      const [one, two] = ['one', 'two'].map((name) => ({ uri: client.uri(name), name }));
      const initializationOptions = { includePaths: ['..'] };
      const capabilities = { workspace: { workspaceFolders: true } };
      await client.initialize({ workspaceFolders: [one], capabilities, initializationOptions });
      await expectIncluders(client, ['one/a.pir']);
      const spelledOtherwise = { ...one, uri: `${one.uri}/` };
      const event = { added: [two], removed: [spelledOtherwise] };
      await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
      client.write('two/b.pir', includer('total'));
      await expectIncluders(client, ['two/a.pir', 'two/b.pir']);
    }));

  it('reports the progress of indexing', () =>
    withClient(
      fragment + includersAt(...Array.from({ length: 30 }, (_, index) => `p${index}.pir`)),
      async (client) => {
        const output = client.recordOutput();
        client.connection.onRequest('window/workDoneProgress/create', () => null);
        const ended = new Promise((resolve) =>
          client.connection.onUnhandledProgress(({ value }) => value.kind === 'end' && resolve(undefined)),
        );
        await client.initialize({ capabilities: { window: { workDoneProgress: true } } });
        await ended;
        const reports = output.filter(({ params }) => params?.value?.kind === 'report');
        assert.equal(reports.at(-1).params.value.message, '31 of 31 files');
        assert.deepEqual(
          output.filter(({ method }) => method === 'window/logMessage'),
          [],
        );
      },
    ));
});
