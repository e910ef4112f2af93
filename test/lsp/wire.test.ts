import assert from 'node:assert/strict';
import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { TestClient, withClient, withOpenFile } from './client';

function framed(...messages: unknown[]): string {
  const bodies = messages.map((message) => JSON.stringify(message));
  return bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join('');
}

describe('pir lsp on the wire', () => {
  const program = '.sub main\n.end\n';
  const change = (client, version, text) => ({
    jsonrpc: '2.0',
    method: 'textDocument/didChange',
    params: { textDocument: { uri: client.uri('main.pir'), version }, contentChanges: [{ text }] },
  });

  it('publishes nothing for a version that another has overtaken', () =>
    withOpenFile(program, async (client) => {
      await client.expectErrors('main.pir', []);
      const published = new Promise((resolve) =>
        client.connection.onNotification('textDocument/publishDiagnostics', resolve),
      );
      client.server.stdin.write(framed(...[2, 3, 4, 5, 6].map((version) => change(client, version, '= ='))));
      assert.equal((await published).version, 6);
    }));

  it('answers each malformed message with an error, logs a malformed notification, and goes on', () =>
    withOpenFile(program, async (client) => {
      await client.expectErrors('main.pir', []);
      const output = client.recordOutput();
      client.server.stdin.write('Content-Length: 5\r\n\r\n{oopsContent-Lenght: 2\r\n\r\n{}');
      client.server.stdin.write(framed(null, { id: 'x', method: 7 }, change(client, 9, 42)));
      await client.change('main.pir', [1, 0], [1, 0], '  goto nowhere\n');
      await client.expectErrors('main.pir', [2]);
      const { ParseError, InvalidRequest } = ErrorCodes;
      const codes = output.flatMap(({ error }) => error?.code ?? []);
      assert.deepEqual(codes, [ParseError, ParseError, InvalidRequest, InvalidRequest]);
      const logged = output.filter(({ method }) => method === 'window/logMessage');
      assert.deepEqual(
        logged.map(({ params }) => params.message),
        ['A malformed textDocument/didChange is passed over.'],
      );
    }));

  it('refuses a request before initialize, and one that is cancelled', () =>
    withClient(program, async (client) => {
      await assert.rejects(client.atCursor('pir/includers'), { code: ErrorCodes.ServerNotInitialized });
      await client.initialize();
      const output = client.recordOutput();
      const params = { textDocument: { uri: client.uri('main.pir') } };
      const cancel = { method: '$/cancelRequest', params: { id: 'slow' } };
      client.server.stdin.write(framed({ id: 'slow', method: 'pir/includers', params }, cancel));
      await client.atCursor('pir/includers');
      assert.equal(output.find(({ id }) => id === 'slow').error.code, LSPErrorCodes.RequestCancelled);
    }));

  it('drops the notifications that come before initialize, and sends nothing until then', () =>
    withClient(program, async (client) => {
      const output = client.recordOutput();
      await client.open('main.pir', '.sub early\n.end\n');
      client.server.stdin.write(framed(change(client, 2, 42)));
      await client.initialize();
      assert.equal(output[0].result.serverInfo.name, 'pir');
      const symbols = await client.atCursor('textDocument/documentSymbol');
      assert.deepEqual(
        symbols.map(({ name }) => name),
        ['main'],
      );
    }));

  it('refuses a second initialize', () =>
    withOpenFile(program, (client) =>
      assert.rejects(client.initialize(), { code: ErrorCodes.InvalidRequest }),
    ));

  it('answers ContentModified when an edit overtakes a request that waits for the index', () =>
    withOpenFile(`//- /main.pir\n${program}//- /other.pir\n`, async (client) => {
      const output = client.recordOutput();
      const params = { textDocument: { uri: client.uri('main.pir') }, position: { line: 0, character: 6 } };
      const request = { id: 'old', method: 'textDocument/references', params };
      client.server.stdin.write(framed(request, change(client, 2, `\n${program}`)));
      await client.atCursor('textDocument/references');
      assert.equal(output.find(({ id }) => id === 'old').error.code, LSPErrorCodes.ContentModified);
    }));

  it('clears the diagnostics of a file that is closed', () =>
    withOpenFile('.sub main\n  goto nowhere\n.end\n', async (client) => {
      await client.expectErrors('main.pir', [2]);
      await client.close('main.pir');
      await client.expectErrors('main.pir', []);
    }));
});

describe('the end of pir lsp', () => {
  async function exitCodeAfter(steps: (client: TestClient) => Promise<unknown>) {
    const client = new TestClient('');
    try {
      await steps(client);
      return (await client.exited)[0];
    } finally {
      client.dispose();
    }
  }

  it('answers shutdown with null, refuses what follows, and exits with 0', async () => {
    const exitCode = await exitCodeAfter(async (client) => {
      await client.initialize();
      assert.equal(await client.connection.sendRequest('shutdown'), null);
      await assert.rejects(client.atCursor('textDocument/hover'), { code: ErrorCodes.InvalidRequest });
      await client.connection.sendNotification('exit');
    });
    assert.equal(exitCode, 0);
  });

  it('exits with 1 without a shutdown, even before initialize', async () => {
    assert.equal(await exitCodeAfter((client) => client.connection.sendNotification('exit')), 1);
  });

  it('exits with 1 when its input ends', async () => {
    const exitCode = await exitCodeAfter(async (client) => {
      await client.initialize({ capabilities: {} });
      client.server.stdin.end();
    });
    assert.equal(exitCode, 1);
  });
});
