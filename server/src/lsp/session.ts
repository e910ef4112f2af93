import { isAbsolute } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import {
  type Connection,
  DiagnosticSeverity,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  NotificationType0,
} from 'vscode-languageserver';
import { type RootFile, Workspace } from '../ide';
import { diskFiles } from '../source/platform/disk';
import { DiagnosticsPublisher } from './notifications/diagnostics-publisher';
import { Disk } from './workspace/disk';
import { Documents } from './workspace/documents';
import { Folders } from './workspace/folders';
import { IncluderNotices } from './notifications/includer-notices';
import { Indexer } from './indexing/indexer';
import type { OutsideWatch, ServerPlatform } from './platform';
import { fieldOf } from './transport/parameters';
import { pathOf } from './workspace/uris';
import { ViewRefresher } from './notifications/view-refresher';

/** The longest that requests wait for a huge folder to load, or for a client that does not answer. */
const LOADING_PATIENCE_MS = 3000;
/** A small folder is scanned by then. */
const PREVIEW_AFTER_MS = 30;

/** A large program is checked across its files once typing has paused for this long. */
const WHOLE_CHECK_AFTER_MS = 300;

/** For a client that shows something which depends on files that are not open. */
const filesChangedNotification = new NotificationType0('pir/filesChanged');

function withPatience(work: Promise<void>): Promise<void> {
  return Promise.race([work, delay(LOADING_PATIENCE_MS, undefined, { ref: false })]);
}

/** One client's workspace. It receives every change, and schedules diagnostics and indexing. */
export class Session {
  readonly documents: Documents;
  private readonly workspace = new Workspace(diskFiles, 'background');
  private readonly folders: Folders;
  private readonly disk: Disk;
  private readonly indexer: Indexer;
  private readonly publisher: DiagnosticsPublisher;
  private readonly includerNotices: IncluderNotices;
  private readonly viewRefresher: ViewRefresher;
  private readonly outsideWatch: OutsideWatch | undefined;
  private readonly watchesFiles: boolean;
  private readonly wantsFileNotices: boolean;
  private loading: Promise<void> = Promise.resolve();
  private configured: Promise<unknown> = Promise.resolve();
  private placing: Promise<void> | undefined;
  private wholeCheck: NodeJS.Timeout | undefined;
  private hasLoaded = false;
  private isChecking = false;
  private hasUncheckedChange = false;
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    client: InitializeParams,
    private readonly platform: ServerPlatform,
  ) {
    const { workspace } = this;
    const { capabilities } = client;
    this.watchesFiles = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.wantsFileNotices = fieldOf(capabilities.experimental, 'pirFilesChanged') === true;
    this.documents = new Documents(connection, workspace);
    this.folders = new Folders(connection, workspace, client);
    this.disk = new Disk(workspace, () => this.folders.paths, platform.fetchedFiles);
    this.indexer = new Indexer(connection, workspace, platform, () => this.scheduleCheck());
    this.publisher = new DiagnosticsPublisher(connection, workspace, this.documents, client);
    this.includerNotices = new IncluderNotices(connection, workspace, this.documents, capabilities);
    this.viewRefresher = new ViewRefresher(connection, workspace, this.documents, capabilities);
    this.outsideWatch = platform.watchOutside?.((paths) => this.applyChanges(paths));
    platform.fetchedFiles?.onArrival((path) => {
      workspace.changedOnDisk(path);
      workspace.distrustDisk();
      this.scheduleCheck();
    });
    this.listenToDocuments();
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.applyChanges(changes.map(({ uri }) => pathOf(uri)).filter(isAbsolute));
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
    clearTimeout(this.wholeCheck);
    this.indexer.stop();
    this.viewRefresher.stop();
    this.outsideWatch?.stop();
  }

  /** Until settings and includers are known, a fragment would be analysed alone and look wrong. */
  async loadedWorkspace(): Promise<Workspace> {
    let awaited: Promise<void>;
    do {
      awaited = this.loading;
      await awaited;
    } while (awaited !== this.loading);
    const { workspace } = this;
    const isIncomplete = (root: RootFile): boolean =>
      root.program.hasMissingInclude || workspace.awaitsIncluder(root);
    if (workspace.isPlacing && workspace.openRoots().some(isIncomplete)) {
      await (this.placing ??= withPatience(this.indexer.finish()));
    }
    return workspace;
  }

  /** With every program in its index, as it is on the disk now. */
  async indexedWorkspace(): Promise<Workspace> {
    await (this.watchesFiles ? this.disk.scanned() : this.rescan());
    await this.loadedWorkspace();
    await this.indexer.finish();
    return this.workspace;
  }

  /** Does work that reads files. Where those have to be fetched, it is repeated until all have come. */
  async withAllFiles<Result>(work: () => Result): Promise<Result> {
    return this.platform.fetchedFiles?.complete(work) ?? work();
  }

  scheduleCheck(): void {
    this.hasUncheckedChange = true;
    clearTimeout(this.wholeCheck);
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
    // Not every client watches files.
    events.onDidSave(({ document }) => {
      if (this.platform.fetchedFiles) this.applyChanges([pathOf(document.uri)]);
      this.workspace.distrustDisk();
      this.scheduleCheck();
      if (!this.watchesFiles) void this.rescan();
    });
  }

  private applyChanges(paths: readonly string[]): void {
    const apply = (): Promise<void> => this.disk.applyChanges(paths);
    this.load(this.platform.fetchedFiles?.refresh(paths).then(apply) ?? apply());
    if (this.wantsFileNotices) void this.connection.sendNotification(filesChangedNotification);
  }

  private loadFolders(): void {
    this.load(this.folders.configure());
    this.configured = this.loading;
    this.load(this.disk.scanFolders());
  }

  private rescan(): Promise<void> {
    return this.checkAfter(this.disk.scanFolders());
  }

  /** Requests wait until this work is done. */
  private load(work: Promise<void>): void {
    const doneOrOverdue = withPatience(this.checkAfter(work));
    this.loading = this.loading.then(() => doneOrOverdue);
  }

  private checkAfter(work: Promise<void>): Promise<void> {
    return work.catch((error) => this.log(error)).then(() => this.scheduleCheck());
  }

  /**
   * There is no debounce: pending edits are checked together, and a result that a newer edit has made stale is
   * dropped.
   */
  private async checkUntilCurrent(): Promise<void> {
    await this.platform.drained();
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
    await this.platform.drained();
    const reports = await this.withAllFiles(() => this.publisher.currentReports());
    const diagnostics = [...reports.values()].flatMap((report) => report.diagnostics);
    const hasError = diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error);
    const isWaiting = this.workspace.openRoots().some((root) => this.workspace.awaitsIncluder(root));
    this.workspace.forgetIncluderChoices();
    if (!hasError && !isWaiting && !this.isStopped) this.publisher.publish(reports);
  }

  private async check(): Promise<void> {
    this.hasUncheckedChange = false;
    const { loading } = this;
    const reports = await this.withAllFiles(() => this.publisher.currentReports());
    await this.platform.drained();
    if (this.loading !== loading) this.hasUncheckedChange = true;
    if (this.hasUncheckedChange || this.isStopped) return;
    this.publisher.publish(reports);
    this.includerNotices.publish();
    this.viewRefresher.update();
    this.outsideWatch?.follow(this.workspace.outsideFiles());
    const behind = this.workspace.openRoots().filter((root) => this.workspace.models.isBehind(root));
    if (behind.length > 0) this.wholeCheck = setTimeout(() => this.checkWhole(behind), WHOLE_CHECK_AFTER_MS);
  }

  private checkWhole(roots: readonly RootFile[]): void {
    try {
      for (const root of roots) this.workspace.models.warningsOf(root);
      this.scheduleCheck();
    } catch (error) {
      this.log(error);
    }
  }

  private log(error: unknown): void {
    this.connection.console.error(error instanceof Error ? error.message : String(error));
  }
}
