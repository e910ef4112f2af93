import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { URI } from 'vscode-uri';
import { pirCommand } from './benchmark';

const PATIENCE_MS = 600_000;

const capabilities = {
  textDocument: { publishDiagnostics: { relatedInformation: true } },
  workspace: { workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
  window: { workDoneProgress: true },
};

/** The built server over stdio, with at most one open document. */
export class MeasuredServer {
  private readonly process = fork(pirCommand, ['lsp'], {
    execArgv: ['--expose-gc', '--require', join(__dirname, 'probe.cjs')],
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  private readonly connection = createMessageConnection(this.process.stdout, this.process.stdin);
  private readonly events = new EventEmitter();
  private readonly ended = new AbortController();
  private document = { uri: '', version: 0 };

  constructor() {
    this.connection.onRequest(() => null);
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
      if (uri === this.document.uri && version === this.document.version)
        this.events.emit('checked', diagnostics);
    });
    this.connection.onUnhandledProgress(({ value }) => value.kind === 'end' && this.events.emit('indexed'));
    this.process.on('exit', () => {
      this.ended.abort();
      this.connection.dispose();
    });
    this.connection.listen();
  }

  async initialize(folders: readonly string[]): Promise<void> {
    const workspaceFolders = folders.map((folder) => ({ uri: URI.file(folder).toString(), name: folder }));
    await this.connection.sendRequest('initialize', { processId: null, workspaceFolders, capabilities });
    await this.connection.sendNotification('initialized', {});
  }

  /** Waits for the end of the next progress report. */
  indexed() {
    return this.next('indexed');
  }

  /** Like `edit`, gives the diagnostics of the new version. */
  open(path: string, text: string) {
    this.document = { uri: URI.file(path).toString(), version: 1 };
    const textDocument = { ...this.document, languageId: 'pir', text };
    void this.connection.sendNotification('textDocument/didOpen', { textDocument });
    return this.next('checked');
  }

  edit(range, text: string) {
    this.document.version++;
    const params = { textDocument: { ...this.document }, contentChanges: [{ range, text }] };
    void this.connection.sendNotification('textDocument/didChange', params);
    return this.next('checked');
  }

  ask(method: string, position) {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: this.document, position });
  }

  async usage(): Promise<{ cpuMs: number; liveMb: number; residentMb: number; peakMb: number }> {
    this.process.send('usage');
    return (await once(this.process, 'message', { signal: this.ended.signal }))[0];
  }

  async stop(): Promise<void> {
    if (this.ended.signal.aborted) return;
    this.process.stdin.end();
    await once(this.process, 'exit');
  }

  private async next(event: string) {
    const overdue = setTimeout(() => this.process.kill(), PATIENCE_MS);
    try {
      return (await once(this.events, event, { signal: this.ended.signal }))[0];
    } catch {
      throw new Error(`The server ended, or took too long, before it had ${event} its files.`);
    } finally {
      clearTimeout(overdue);
    }
  }
}
