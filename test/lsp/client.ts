import assert from 'node:assert/strict';
import { type ChildProcess, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { MessageFrames } from '../../server/src/lsp/transport/message-frames';
import { type Fixture, parseFixture } from '../ide/fixture';

const pirCommand = join(__dirname, '../../dist/pir.js');
const PATIENCE_MS = 20_000;

export const fullCapabilities = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
};

/** The built server over stdio, on a fixture that is written to a temporary folder. */
export class TestClient {
  readonly folder = mkdtempSync(join(tmpdir(), 'pir lsp é-'));
  readonly fixture: Fixture;
  readonly server: ChildProcess;
  readonly connection: MessageConnection;
  /** The last diagnostics for each URI. */
  readonly published = new Map<string, PublishDiagnosticsParams>();
  /** The answer to `workspace/configuration`. */
  settings: unknown = {};
  private readonly versions = new Map<string, number>();
  private readonly events = new EventEmitter();
  readonly exited: Promise<unknown[]>;

  constructor(fixture: string) {
    this.fixture = parseFixture(fixture);
    for (const [name, text] of this.fixture.files) this.write(name, text);

    this.server = spawn(process.execPath, [pirCommand, 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.exited = once(this.server, 'exit');
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onClose(() => this.connection.dispose());
    this.connection.onRequest('client/registerCapability', () => null);
    this.connection.onRequest('workspace/configuration', ({ items }) => items.map(() => this.settings));
    this.connection.onNotification('textDocument/publishDiagnostics', (report) => {
      this.published.set(report.uri, report);
      this.events.emit('published');
    });
    this.connection.listen();
  }

  async initialize(overrides: object = {}) {
    const result = await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      workspaceFolders: [{ uri: this.uri('.'), name: 'project' }],
      capabilities: fullCapabilities,
      ...overrides,
    });
    await this.connection.sendNotification('initialized', {});
    return result;
  }

  /** Takes a name in the fixture; a URI stays as it is. */
  uri(name: string): string {
    return name.includes(':') ? name : URI.file(join(this.folder, name)).toString();
  }

  write(name: string, text: string): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  open(name: string, text = this.fixture.files.get(name)) {
    const textDocument = { uri: this.uri(name), languageId: 'pir', version: 1, text };
    this.versions.set(textDocument.uri, 1);
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  /** Replaces the text from one `[line, character]` to another, counted from 0. */
  change(name: string, from: number[], to: number[], text: string) {
    const uri = this.uri(name);
    this.versions.set(uri, this.versions.get(uri) + 1);
    const [start, end] = [from, to].map(([line, character]) => ({ line, character }));
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: this.versions.get(uri) },
      contentChanges: [{ range: { start, end }, text }],
    });
  }

  close(name: string) {
    this.versions.delete(this.uri(name));
    return this.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: this.uri(name) },
    });
  }

  atCursor(method: string, position = this.fixture.cursor.position) {
    const textDocument = { uri: this.uri(this.fixture.cursor.name) };
    return this.connection.sendRequest(method, { textDocument, position });
  }

  /** Waits until the file's current version has errors on just these lines, counted from 1. */
  expectErrors(name: string, lines: number[]) {
    return this.expectDiagnostics(name, lines, 1);
  }

  expectWarnings(name: string, lines: number[]) {
    return this.expectDiagnostics(name, lines, 2);
  }

  private async expectDiagnostics(name: string, lines: number[], wanted: number) {
    const uri = this.uri(name);
    const errors = () => {
      const report = this.published.get(uri);
      if (report === undefined || report.version !== this.versions.get(uri)) return undefined;
      return report.diagnostics.filter(({ severity }) => severity === wanted);
    };
    const errorLines = () => errors()?.map(({ range }) => range.start.line + 1);

    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!isDeepStrictEqual(errorLines(), lines) && !signal.aborted) {
      await once(this.events, 'published', { signal }).catch(() => undefined);
    }
    assert.deepEqual(errorLines(), lines, `${name} has ${JSON.stringify(this.published.get(uri))}`);
    return errors();
  }

  /** Every test ends this way, which shows that the server was still up. */
  async stop(): Promise<void> {
    try {
      await this.connection.sendRequest('shutdown');
      await this.connection.sendNotification('exit');
      const [exitCode] = await this.exited;
      assert.equal(exitCode, 0);
    } finally {
      this.dispose();
    }
  }

  dispose(): void {
    this.server.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Everything that the server writes from now on. */
  recordOutput() {
    const frames = new MessageFrames();
    const messages = [];
    this.server.stdout.on('data', (chunk) =>
      messages.push(...[...frames.add(chunk)].map((body) => JSON.parse(body))),
    );
    return messages;
  }
}

export async function withClient(
  fixture: string,
  test: (client: TestClient) => Promise<void>,
): Promise<void> {
  const client = new TestClient(fixture);
  try {
    await test(client);
  } finally {
    await client.stop();
  }
}

/** The same, with the server initialized and the cursor's file open. */
export function withOpenFile(fixture: string, test: (client: TestClient) => Promise<void>): Promise<void> {
  return withClient(fixture, async (client) => {
    await client.initialize();
    await client.open(client.fixture.cursor.name);
    await test(client);
  });
}
