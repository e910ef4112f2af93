import { isAbsolute } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import {
  type Connection,
  DiagnosticSeverity,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
} from 'vscode-languageserver';
import { Workspace } from '../ide/workspace';
import { diskFiles } from '../source/files';
import { DiagnosticsPublisher } from './diagnostics-publisher';
import { Disk } from './disk';
import { Documents } from './documents';
import { Folders } from './folders';
import { IncluderNotices } from './includer-notices';
import { Indexer } from './indexer';
import type { CheckingReader } from './message-reader';
import { pathOf } from './uris';
import { ViewRefresher } from './view-refresher';

/** A huge folder or a silent client holds answers back no longer than this. */
const LOADING_PATIENCE_MS = 3000;
/** A small folder is scanned by then. */
const PREVIEW_AFTER_MS = 30;

/** One client's workspace: it hears of every change, and has the diagnostics and the index renewed. */
export class Session {
  readonly documents: Documents;
  private readonly workspace = new Workspace(diskFiles, 'background');
  private readonly folders: Folders;
  private readonly disk: Disk;
  private readonly indexer: Indexer;
  private readonly publisher: DiagnosticsPublisher;
  private readonly includerNotices: IncluderNotices;
  private readonly viewRefresher: ViewRefresher;
  private readonly watchesFiles: boolean;
  private loading: Promise<void> = Promise.resolve();
  private configured: Promise<unknown> = Promise.resolve();
  private hasLoaded = false;
  private isChecking = false;
  private hasUncheckedChange = false;
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    client: InitializeParams,
    private readonly input: Pick<CheckingReader, 'drained'>,
  ) {
    const { workspace } = this;
    const { capabilities } = client;
    this.watchesFiles = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.documents = new Documents(connection, workspace);
    this.folders = new Folders(connection, workspace, client);
    this.disk = new Disk(workspace, () => this.folders.paths);
    this.indexer = new Indexer(connection, workspace);
    this.publisher = new DiagnosticsPublisher(connection, workspace, this.documents, capabilities);
    this.includerNotices = new IncluderNotices(connection, workspace, this.documents, capabilities);
    this.viewRefresher = new ViewRefresher(connection, workspace, this.documents, capabilities);
    this.listenToDocuments();
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.load(this.disk.applyChanges(changes.map(({ uri }) => pathOf(uri)).filter(isAbsolute)));
    });
  }

  /** The server may send requests only once the client says that it is initialized. */
  start(): void {
    this.loadFolders();
    const onSettingsChange = (): void => this.load(this.folders.configure());
    this.folders.listen(onSettingsChange, () => this.loadFolders()).catch((error) => this.log(error));

    if (this.watchesFiles) {
      // A file of any name may be included.
      this.connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch((error) => this.log(error));
    }
  }

  stop(): void {
    this.isStopped = true;
    this.indexer.stop();
    this.viewRefresher.stop();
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

  /** With every program in its index, as it is on the disk now. */
  async indexedWorkspace(): Promise<Workspace> {
    await (this.watchesFiles ? this.disk.scanned() : this.rescan());
    await this.loadedWorkspace();
    await this.indexer.finish();
    return this.workspace;
  }

  scheduleCheck(): void {
    this.hasUncheckedChange = true;
    if (this.isChecking) return;
    this.isChecking = true;
    void this.checkUntilCurrent();
  }

  private listenToDocuments(): void {
    const { events } = this.documents;
    events.onDidChangeContent(() => {
      this.indexer.postpone();
      this.scheduleCheck();
    });
    events.onDidClose(() => this.scheduleCheck());
    events.onDidOpen(({ document }) => {
      const path = pathOf(document.uri);
      if (isAbsolute(path) && this.workspace.folderOf(path) === undefined)
        this.load(this.disk.scanBeside(path));
    });
    // Not every client watches files, and none watches those outside its folders.
    events.onDidSave(() => {
      this.workspace.distrustDisk();
      this.scheduleCheck();
      if (!this.watchesFiles) void this.rescan();
    });
  }

  private loadFolders(): void {
    this.load(this.folders.configure());
    this.configured = this.loading;
    this.load(this.disk.scanFolders());
  }

  private rescan(): Promise<void> {
    return this.checkAfter(this.disk.scanFolders());
  }

  /** Requests wait for it. */
  private load(work: Promise<void>): void {
    const overdue = delay(LOADING_PATIENCE_MS, undefined, { ref: false });
    const doneOrOverdue = Promise.race([this.checkAfter(work), overdue]);
    this.loading = this.loading.then(() => doneOrOverdue);
  }

  private checkAfter(work: Promise<void>): Promise<void> {
    return work.catch((error) => this.log(error)).then(() => this.scheduleCheck());
  }

  /** There is no delay: the edits that have arrived are checked as one, and a result that they overtake is dropped. */
  private async checkUntilCurrent(): Promise<void> {
    await this.input.drained();
    while (this.hasUncheckedChange) {
      if (!this.hasLoaded) await this.preview().catch((error) => this.log(error));
      await this.loadedWorkspace();
      this.hasLoaded = true;
      await this.check().catch((error) => this.log(error));
    }
    this.isChecking = false;
    this.indexer.start();
  }

  /** Files with no error of their own need not wait for a large folder's scan to find their includers. */
  private async preview(): Promise<void> {
    const overdue = Promise.all([this.configured, delay(PREVIEW_AFTER_MS)]).then(() => undefined);
    if (await Promise.race([this.loadedWorkspace(), overdue])) return;
    await this.input.drained();
    const reports = this.publisher.currentReports();
    this.workspace.forgetIncluderChoices();
    const diagnostics = [...reports.values()].flatMap((report) => report.diagnostics);
    const hasError = diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error);
    if (!hasError && !this.isStopped) this.publisher.publish(reports);
  }

  private async check(): Promise<void> {
    this.hasUncheckedChange = false;
    const { loading } = this;
    const reports = this.publisher.currentReports();
    await this.input.drained();
    if (this.loading !== loading) this.hasUncheckedChange = true;
    if (this.hasUncheckedChange || this.isStopped) return;
    this.publisher.publish(reports);
    this.includerNotices.publish();
    this.viewRefresher.update();
  }

  private log(error: unknown): void {
    this.connection.console.error(error instanceof Error ? error.message : String(error));
  }
}
