import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { withClient } from './client';

const FIXTURE = `
//- /tool/src/shop.pir
.sub total
  .annotate 'file', 'shop.demo'
  .annotate 'line', 2
  .return ('😀')
.end
//- /tool/shop.demo
one
two
//- /tool/build/keep.txt
//- /main.pir
.sub main :main
  load_bytecode 'tool/build/shop.pbc'
  load_bytecode 'tool/src/shop.pbc'
.end
`.replace("'😀'", 'utf8:"😀"');

const withBuild = (test) =>
  withClient(FIXTURE, async (client) => {
    const command = [installedPath('dist', 'pir.js'), 'run', '-o', 'build/shop.pbc', 'src/shop.pir'];
    execFileSync(process.execPath, command, { cwd: join(client.folder, 'tool') });
    await client.initialize();
    await test(client);
  });

const disassemble = (client, name) =>
  client.connection.sendRequest('pir/disassemble', { textDocument: { uri: client.uri(name) } });

async function linksIn(client) {
  const { text, links } = await disassemble(client, 'tool/build/shop.pbc');
  const lines = text.split('\n');
  return links.map(({ range: { start, end }, uri, line }) => [
    lines[start.line].slice(start.character, end.character),
    uri,
    line,
  ]);
}

describe('bytecode in the language server', () => {
  it('links the listing to the sources that exist, wherever the build ran', () =>
    withBuild(async (client) => {
      const annotated = [
        ['"shop.demo"', client.uri('tool/shop.demo'), 1],
        ['2', client.uri('tool/shop.demo'), 1],
      ];
      const pir = ['src/shop.pir:4', client.uri('tool/src/shop.pir'), 3];
      assert.deepEqual((await linksIn(client)).slice(0, 4), [...annotated, pir, pir]);
      rmSync(join(client.folder, 'tool/src/shop.pir'));
      assert.deepEqual(await linksIn(client), annotated);
    }));

  it('gives the reason for a damaged or missing file, even with its source beside it', () =>
    withBuild(async (client) => {
      assert.match((await disassemble(client, 'tool/src/shop.pbc')).error, /shop\.pbc: the file is missing/);
      client.write('tool/src/shop.pbc', 'not bytecode');
      const { text, links, error } = await disassemble(client, 'tool/src/shop.pbc');
      assert.match(error, /^Can't read the bytecode in shop\.pbc: (?!the file is missing)/);
      assert.deepEqual([text, links], [`# ${error}\n`, []]);
    }));

  it('links load_bytecode to the bytecode where there is no source', () =>
    withBuild(async (client) => {
      await client.open('main.pir');
      const textDocument = { uri: client.uri('main.pir') };
      const links = await client.connection.sendRequest('textDocument/documentLink', { textDocument });
      assert.deepEqual(
        links.map(({ target }) => target),
        [client.uri('tool/build/shop.pbc'), client.uri('tool/src/shop.pir')],
      );
    }));
});
