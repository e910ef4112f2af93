import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Workspace } from '../../ide';
import type { ServerPlatform } from '../platform';

/** A debounce delay, so that typing in a widely included file does not reindex its includers at each keystroke. */
const QUIET_MS = 500;
/** With fewer files, indexing ends before a progress bar could be read. */
const MIN_FILES_FOR_PROGRESS = 20;

/** Brings the workspace's index up to date in the background, and shows how far it has come. */
export class Indexer {
  private running: Promise<void> | undefined;
  private quietTimer: NodeJS.Timeout | undefined;
  private waitingRequests = 0;
  private isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly platform: ServerPlatform,
    /** Called when indexing pauses, since it may have found an open file's includer. */
    private readonly onPause: () => void,
  ) {}

  /** Holds indexing back until the edits pause. */
  postpone(): void {
    clearTimeout(this.quietTimer);
    this.quietTimer = setTimeout(() => {
      this.quietTimer = undefined;
      this.start();
    }, QUIET_MS);
  }

  start(): void {
    if (this.running || !this.hasWorkNow()) return;
    this.running = this.indexWaitingFiles().finally(() => {
      this.running = undefined;
      this.start();
      this.onPause();
    });
  }

  async finish(): Promise<void> {
    this.waitingRequests++;
    this.start();
    while (this.running) await this.running;
    this.waitingRequests--;
  }

  stop(): void {
    this.isStopped = true;
  }

  private hasWorkNow(): boolean {
    const isHeldBack = this.quietTimer !== undefined && this.waitingRequests === 0;
    return !this.isStopped && !isHeldBack && this.workspace.waitingCount > 0;
  }

  private async indexWaitingFiles(): Promise<void> {
    const isLong = this.workspace.waitingCount >= MIN_FILES_FOR_PROGRESS;
    const progress = isLong ? new IndexProgress(this.connection) : undefined;
    while (this.hasWorkNow()) {
      await this.indexNextFile();
      progress?.noteFileDone(this.workspace.waitingCount);
    }
    progress?.end();
  }

  private async indexNextFile(): Promise<void> {
    const { workspace } = this;
    const job = workspace.beginIndexJob();
    if (job === undefined) return;
    try {
      workspace.finishIndexJob(await this.platform.index(job, workspace.files));
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.connection.console.error(`${job.path} is left out of the index: ${cause}`);
      workspace.finishIndexJob(undefined);
    }
  }
}

/** Indexing never waits for the client, which may be slow to grant a progress bar, or refuse one. */
class IndexProgress {
  private readonly reporter: Promise<WorkDoneProgressServerReporter | undefined>;
  private doneCount = 0;
  private percentage = 0;

  constructor(connection: Connection) {
    this.reporter = connection.window.createWorkDoneProgress().catch(() => undefined);
    this.send((reporter) => reporter.begin('Indexing PIR', 0));
  }

  noteFileDone(waitingCount: number): void {
    const done = ++this.doneCount;
    const percentage = Math.floor((100 * done) / (done + waitingCount));
    if (percentage <= this.percentage) return;
    this.percentage = percentage;
    this.send((reporter) => reporter.report(percentage, `${done} of ${done + waitingCount} files`));
  }

  end(): void {
    this.send((reporter) => reporter.done());
  }

  private send(step: (reporter: WorkDoneProgressServerReporter) => void): void {
    void this.reporter.then((reporter) => reporter && step(reporter));
  }
}
