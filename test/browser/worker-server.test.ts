// The bundle for workers, on files that come late. test/editor/virtual.test.ts has it in real extension hosts.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createMessageConnection, PortMessageReader, PortMessageWriter } from 'vscode-jsonrpc/node';
import { installedPath } from '../../server/src/source/platform/installation';
import { sub } from '../analysis/fixture';

const ROOT = 'file:///repository/project';
const STARTER =
  "const threads = require('node:worker_threads'); self = threads.parentPort; require(threads.workerData);";

describe('the language server in a worker', () => {
  let connection;
  let thread;
  let files;
  let reports;
  let filesRead;

  async function start(given) {
    [files, reports, filesRead] = [given, [], []];
    thread = new Worker(STARTER, { eval: true, workerData: installedPath('dist', 'worker-server.js') });
    assert.deepEqual(await once(thread, 'message'), [{ isReady: true }]);
    connection = createMessageConnection(new PortMessageReader(thread), new PortMessageWriter(thread));
    const nameOf = (uri) => decodeURIComponent(`${uri}/`.slice(ROOT.length + 1));
    connection.onRequest('pir/readFile', async ({ uri }) => {
      await setTimeout(5);
      const name = nameOf(uri).slice(0, -1);
      filesRead.push(name);
      if (files[name] instanceof Error) throw files[name];
      return files[name] === undefined ? null : new Uint8Array(Buffer.from(files[name]));
    });
    connection.onRequest('pir/readFolder', async ({ uri }) => {
      await setTimeout(5);
      const below = Object.keys(files).filter((name) => uri.startsWith(ROOT) && name.startsWith(nameOf(uri)));
      const parts = below.map((name) => name.slice(nameOf(uri).length).split('/'));
      return parts.length === 0 ? null : parts.map(([name, ...rest]) => [name, rest.length > 0]);
    });
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      reports.push(...diagnostics.map(({ code }) => `${uri.slice(ROOT.length + 1)} ${code}`));
    });
    connection.listen();
    await connection.sendRequest('initialize', { processId: null, rootUri: ROOT, capabilities: {} });
    await connection.sendNotification('initialized', {});
  }
  afterEach(() => thread.terminate());

  const document = (name) => ({ uri: `${ROOT}/${name}` });
  const open = (name) =>
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...document(name), languageId: 'pir', version: 1, text: files[name] },
    });
  const problemsOf = async (name) =>
    (await connection.sendRequest('textDocument/diagnostic', { textDocument: document(name) })).items.map(
      ({ code }) => code,
    );
  const symbols = async (query) =>
    (await connection.sendRequest('workspace/symbol', { query })).map(({ name }) => name);

  it('never reports a file as missing while it is on its way', async () => {
    await start({
      'pir.json': '{ "includePaths": ["inc"] }',
      'inc/a.inc': ".include 'deep/b.inc'\n",
      'inc/deep/b.inc': Buffer.from('# café\n.macro_const B 1\n', 'latin1'),
      'main.pir': `.include 'a.inc'\n.include 'cclass.pasm'\n${sub('say .B', 'say .CCLASS_ANY', 'prnt 1')}`,
    });
    await open('main.pir');
    while (reports.length === 0) await setTimeout(10);
    assert.deepEqual(await problemsOf('main.pir'), ['unknown-op']);
    assert.deepEqual(reports, ['main.pir unknown-op']);
  });

  it("finds a fragment's includer and a library, and reads no file that it has no use for", async () => {
    await start({
      '.gitignore': 'build\n',
      'build/deep/old.pir': '.sub old\n.end\n',
      'picture.png': 'none',
      'src/part.pir': sub("load_bytecode 'lib/tools.pbc'", 'say .N', 'sharpen()', 'sharpn()'),
      'lib/tools.pir': '.sub sharpen\n.end\n',
      'main.pir': ".macro_const N 1\n.include 'src/part.pir'\n",
    });
    await open('src/part.pir');
    assert.deepEqual(await problemsOf('src/part.pir'), ['unknown-sub']);
    assert.deepEqual([await symbols('sharpen'), await symbols('old')], [['sharpen'], []]);
    assert.deepEqual(filesRead.sort(), ['.gitignore', 'lib/tools.pir', 'main.pir', 'src/part.pir']);
  });

  it('follows files that are made, changed and deleted, and says why one cannot be read', async () => {
    await start({ 'main.pir': ".include 'new/part.pir'\n" });
    await open('main.pir');
    const after = async (content, name = 'new/part.pir') => {
      files['new/part.pir'] = content;
      if (content === undefined) delete files['new/part.pir'];
      await connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: [{ ...document(name), type: 2 }],
      });
      return [...(await problemsOf('main.pir')), ...(await symbols('made'))];
    };
    assert.deepEqual(await problemsOf('main.pir'), ['missing-include']);
    assert.deepEqual(await after('.sub made\n.end\n'), ['made']);
    assert.deepEqual(await after('.sub made_anew\n.end\n'), ['made_anew']);
    assert.deepEqual(await after(new Error('the network is down')), ['unreadable-include']);
    assert.deepEqual(await after(undefined, 'new'), ['missing-include']);
    assert.deepEqual(await after('.sub made\n.end\n', 'new'), ['made']);
  });
});
