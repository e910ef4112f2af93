import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileChangeType } from 'vscode-languageserver';
import { temporaryFolders } from '../compiler/folder';
import { builtList, fixtureOf, unbuiltAt, unbuiltFiles } from '../ide/unbuilt-project';
import { fullCapabilities, type TestClient, withClient, withOpenFile } from './client';

const IO = 'src/builtins/io.pir';
const LIST = 'src/gen_builtins.pir';
const PIR = join(__dirname, '../../dist/pir.js');

function build(client: TestClient, name: string, text: string) {
  client.write(name, text);
  const changes = [{ uri: client.uri(name), type: FileChangeType.Created }];
  return client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
}

function renameAtCursor(client: TestClient) {
  const { name, position } = client.fixture.cursor;
  const params = { textDocument: { uri: client.uri(name) }, position, newName: 'other' };
  return client.connection.sendRequest('textDocument/rename', params);
}

function checked(cwd: string, ...paths: string[]) {
  const { stdout } = spawnSync(process.execPath, [PIR, 'check', '--format', 'json', ...paths], {
    cwd,
    encoding: 'utf8',
  });
  return JSON.parse(stdout).map(({ file, line, code }) => `${file.replaceAll('\\', '/')}:${line} ${code}`);
}

function shown(client: TestClient) {
  return [...client.published.values()].flatMap(({ uri, diagnostics }) =>
    diagnostics.map(
      ({ range, code }) => `${uri.slice(client.uri('.').length + 1)}:${range.start.line + 1} ${code}`,
    ),
  );
}

describe('pir lsp on a project that generated files hold together', () => {
  const folderWith = temporaryFolders();

  it('never shows a false error, answers the first request, and says that it guesses', () =>
    withClient(unbuiltAt(IO, 'announce'), async (client) => {
      const messages = client.recordOutput();
      const isSure = new Promise((resolve) =>
        client.connection.onNotification('pir/includer', ({ isGuess }) => isGuess || resolve(true)),
      );
      await client.initialize({ capabilities: { ...fullCapabilities, experimental: { pirIncluder: true } } });
      await client.open(IO);
      const [{ uri }] = await client.atCursor('textDocument/definition');
      assert.equal(uri, client.uri('src/classes/Object.pir'));
      await client.expectErrors('abacus.pir', [3]);
      await build(client, LIST, builtList);
      await client.expectErrors('abacus.pir', []);

      const codes = messages.flatMap(({ params }) => params?.diagnostics ?? []).map(({ code }) => code);
      assert.deepEqual([...new Set(codes)], ['missing-include']);
      await isSure;
      const notices = messages.filter(({ method }) => method === 'pir/includer').map(({ params }) => params);
      assert.deepEqual(
        notices.map(({ includer, isGuess }) => [includer, isGuess]),
        [true, false].map((isGuess) => [client.uri('abacus.pir'), isGuess]),
      );
    }));

  const joined = ['classes/Object', 'classes/Counter', 'builtins/io', 'builtins/math']
    .map((name) => unbuiltFiles[`src/${name}.pir`])
    .join('');
  const unusedLocal = '.sub spare\n.local int n\n.end\n';
  for (const [state, added, expected] of [
    ['before the build', {}, ['abacus.pir:3 missing-include']],
    ['through an ignored list', { [LIST]: builtList + unusedLocal }, []],
    ['when the build has joined the parts', { [LIST]: joined }, []],
  ]) {
    it(`agrees with pir check, and renames in every part, ${state}`, () => {
      const slip = { [IO]: `${unbuiltFiles[IO]}.sub slip\ngoto away\n.end\n` };
      return withOpenFile(unbuiltAt(IO, 'show', { ...added, ...slip }), async (client) => {
        const { changes } = await renameAtCursor(client);
        assert.deepEqual(
          Object.keys(changes),
          ['abacus.pir', IO, 'src/classes/Counter.pir'].map((name) => client.uri(name)),
        );
        await client.expectErrors(IO, [7]);
        if (expected.length > 0) await client.expectErrors('abacus.pir', [3]);
        const all = [...expected, `${IO}:7 undefined-label`];
        assert.deepEqual(shown(client).sort(), all);
        assert.deepEqual(checked(client.folder, '.'), all);
        assert.deepEqual(checked(client.folder, 'src/builtins'), all.slice(-1));
      });
    });
  }

  it('starts the includer of a part at once, though only an ignored list names it', () =>
    withOpenFile(unbuiltAt('src/classes/Counter.pir', 'show', { [LIST]: builtList }), async (client) => {
      assert.deepEqual(await client.atCursor('pir/programToRun'), { uri: client.uri('abacus.pir') });
    }));

  it('shows the warnings of an ignored file once it is open, as pir check does once it is named', () =>
    withOpenFile(
      unbuiltAt(IO, 'show', { [LIST]: `${builtList}.sub spare\n.local int n\n.end\n` }),
      async (client) => {
        await client.open(LIST);
        await client.expectErrors(LIST, []);
        assert.deepEqual(shown(client), [`${LIST}:6 unused-local`]);
        assert.ok(checked(client.folder, LIST).includes(`${LIST}:6 unused-local`));
      },
    ));

  it('makes pir.json with the quick fix, if there is none', () =>
    withClient(unbuiltAt('abacus.pir', 'src/gen'), async (client) => {
      const workspaceEdit = { documentChanges: true, resourceOperations: ['create'] };
      await client.initialize({ capabilities: { ...fullCapabilities, workspace: { workspaceEdit } } });
      await client.open('abacus.pir');
      const { position } = client.fixture.cursor;
      const [{ edit }] = await client.connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri: client.uri('abacus.pir') },
        range: { start: position, end: position },
        context: { diagnostics: [] },
      });
      const [creation, { edits }] = edit.documentChanges;
      assert.deepEqual(creation, { kind: 'create', uri: client.uri('pir.json') });
      assert.equal(JSON.parse(edits[0].newText).generated[LIST].length, 3);
    }));

  it('watches an include outside the workspace, also one whose folder is yet to be made', () =>
    withClient(".include 'lib/macros.pir'\n.sub main\n.greet()\n.end\n", async (client) => {
      const outside = folderWith({});
      client.settings = { includePaths: [outside] };
      await client.initialize();
      await client.open('main.pir');
      await client.expectErrors('main.pir', [1]);
      mkdirSync(join(outside, 'lib'));
      writeFileSync(join(outside, 'lib/macros.pir'), '\n');
      await client.expectErrors('main.pir', [3]);
      writeFileSync(join(outside, 'lib/macros.pir'), '.macro greet()\n.endm\n');
      await client.expectErrors('main.pir', []);
    }));

  it('warns of a misspelt key, rule or source in pir.json, as pir check does', () => {
    const projectFile =
      '{\n"includPaths": [],\n"rules": {"unused-lable": "off"},\n"generated": {"g.pir": ["x/*.pir"]}\n}\n';
    return withOpenFile(fixtureOf({ 'main.pir': '\n', 'pir.json': projectFile }), async (client) => {
      await client.expectErrors('pir.json', []);
      assert.deepEqual(
        client.published.get(client.uri('pir.json')).diagnostics.map(({ message }) => message),
        [
          "'includPaths' is no key of pir.json. Did you mean 'includePaths'?",
          "'unused-lable' is no warning's code. Did you mean 'unused-label'?",
          "'x/*.pir' matches no file.",
        ],
      );
      assert.deepEqual(checked(client.folder, '.'), shown(client));
    });
  });
});

describe('pir lsp on one file under two paths', () => {
  const main = ".include 'lib/macros.pir'\n.sub main :main\n.greet()\n.end\n";
  const fixture = fixtureOf({
    'a/main.pir': main,
    'b/main.pir': main,
    'shared/macros.pir': '.macro $0greet()\n.endm\n',
  });
  const withLinks = (test: (client: TestClient) => Promise<void>) =>
    withClient(fixture, async (client) => {
      for (const name of ['a', 'b'])
        symlinkSync(join(client.folder, 'shared'), join(client.folder, name, 'lib'), 'junction');
      await client.initialize();
      await test(client);
    });

  it('renames through both, and edits the file once, by the path that is open', () =>
    withLinks(async (client) => {
      client.fixture.cursor.name = 'a/lib/macros.pir';
      await client.open('a/lib/macros.pir', readFileSync(join(client.folder, 'shared/macros.pir'), 'utf8'));
      const { changes } = await renameAtCursor(client);
      assert.deepEqual(
        Object.keys(changes),
        ['a/main.pir', 'b/main.pir', 'a/lib/macros.pir'].map((name) => client.uri(name)),
      );
    }));

  it('gives unsaved edits to the includers of both', () =>
    withLinks(async (client) => {
      for (const name of ['a/main.pir', 'b/main.pir', 'shared/macros.pir']) await client.open(name);
      await client.change('shared/macros.pir', [0, 7], [0, 8], 'x');
      await client.expectErrors('a/main.pir', [3]);
      await client.expectErrors('b/main.pir', [3]);
    }));

  it('shows its errors under each path that is open, and once in pir check', () =>
    withLinks(async (client) => {
      const text = '.macro greet()\nprnt 1\n.endm\n';
      client.write('shared/macros.pir', text);
      for (const name of ['a/lib/macros.pir', 'shared/macros.pir']) await client.open(name, text);
      for (const name of ['a/lib/macros.pir', 'shared/macros.pir']) await client.expectErrors(name, [2]);
      const { stdout } = spawnSync(process.execPath, [PIR, 'check', '.'], {
        cwd: client.folder,
        encoding: 'utf8',
      });
      assert.match(stdout, /^1 error and .* in 3 files/m);
    }));
});
