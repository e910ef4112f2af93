import { dirname, isAbsolute } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
} from 'vscode-languageserver';
import { Workspace } from '../ide/workspace';
import { DiagnosticsPublisher } from './diagnostics-publisher';
import { applyFileEvents, scanFolder } from './disk';
import { Documents, pathOf } from './documents';
import { Folders } from './folders';

/** Just long enough for the edits that are already on their way to be checked as one. */
const CHECK_DELAY_MS = 5;
/** A huge folder or a silent client holds answers back no longer than this. */
const LOADING_PATIENCE_MS = 3000;

/** One client's workspace: it hears of every change, and has the diagnostics sent again. */
export class Session {
  readonly documents: Documents;
  private readonly workspace = new Workspace();
  private readonly folders: Folders;
  private readonly publisher: DiagnosticsPublisher;
  private loading: Promise<void> = Promise.resolve();
  private isCheckScheduled = false;
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly client: InitializeParams,
  ) {
    this.documents = new Documents(connection, this.workspace);
    this.folders = new Folders(connection, this.workspace, client);
    this.publisher = new DiagnosticsPublisher(
      connection,
      this.workspace,
      this.documents,
      client.capabilities,
    );
    this.listenToDocuments();
    connection.onDidChangeWatchedFiles(({ changes }) => this.load(applyFileEvents(this.workspace, changes)));
  }

  /** The server may send requests only once the client says that it is initialized. */
  start(): void {
    this.loadFolders();
    const onSettingsChange = (): void => this.load(this.folders.configure());
    this.folders.listen(onSettingsChange, () => this.loadFolders()).catch((error) => this.log(error));

    if (this.client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // A file of any name may be included.
      this.connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch((error) => this.log(error));
    }
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Until settings and includers are known, a fragment would be analysed alone and look wrong. */
  async loadedWorkspace(): Promise<Workspace> {
    let awaited: Promise<void>;
    do {
      awaited = this.loading;
      await awaited;
    } while (awaited !== this.loading);
    return this.workspace;
  }

  private listenToDocuments(): void {
    const { events } = this.documents;
    events.onDidChangeContent(() => this.scheduleCheck());
    events.onDidClose(() => this.scheduleCheck());
    events.onDidOpen(({ document }) => {
      const path = pathOf(document.uri);
      if (isAbsolute(path) && this.workspace.folderOf(path) === undefined) {
        this.load(scanFolder(this.workspace, dirname(path), 'shallow'));
      }
    });
    // Not every client watches files, and none watches those outside its folders.
    events.onDidSave(() => {
      this.workspace.distrustDisk();
      this.scheduleCheck();
    });
  }

  private loadFolders(): void {
    this.load(this.folders.configure());
    for (const path of this.folders.paths) this.load(scanFolder(this.workspace, path, 'deep'));
  }

  private load(work: Promise<void>): void {
    const done = work.catch((error) => this.log(error)).then(() => this.scheduleCheck());
    const doneOrOverdue = Promise.race([done, delay(LOADING_PATIENCE_MS, undefined, { ref: false })]);
    this.loading = this.loading.then(() => doneOrOverdue);
  }

  private scheduleCheck(): void {
    if (this.isCheckScheduled) return;
    this.isCheckScheduled = true;
    this.check().catch((error) => this.log(error));
  }

  private async check(): Promise<void> {
    await delay(CHECK_DELAY_MS);
    await this.loadedWorkspace();
    this.isCheckScheduled = false;
    if (!this.isStopped) this.publisher.publish();
  }

  private log(error: unknown): void {
    this.connection.console.error(error instanceof Error ? error.message : String(error));
  }
}
