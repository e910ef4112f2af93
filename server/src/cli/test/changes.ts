// Watches files, and tells the user's changes from the tests' own, which would start one run after another.
import { createHash } from 'node:crypto';
import { basename, extname, resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { PROJECT_FILE } from '../../source/options';
import { diskFiles } from '../../source/platform/disk';
import { PROGRAM_EXTENSIONS } from './exec';
import { printableLine } from './printable';

function isSource(path: string): boolean {
  return ['.t', ...PROGRAM_EXTENSIONS].includes(extname(path)) || basename(path) === PROJECT_FILE;
}

function digestOf(path: string): string | undefined {
  const bytes = diskFiles.readBytes?.(path);
  return bytes && createHash('sha256').update(bytes).digest('hex');
}

export class Changes {
  readonly ready: Promise<void>;
  /** A file whose change calls for another run. */
  cause: string | undefined;
  wake = (): void => undefined;
  private readonly watcher: FSWatcher;
  private isRunning = false;
  /** How each file first changed during the last run. */
  private readonly duringRun = new Map<string, string>();
  /** The content of each source that changed during the run before it. */
  private digests = new Map<string, string | undefined>();

  constructor(roots: readonly string[]) {
    const ignored = (path: string): boolean =>
      /^(\.|node_modules$)/.test(basename(path)) && !roots.includes(resolve(path));
    this.watcher = watch([...roots], { ignored, ignoreInitial: true, ignorePermissionErrors: true });
    this.ready = new Promise((resolve) => this.watcher.once('ready', resolve));
    for (const event of ['add', 'change', 'unlink'] as const)
      this.watcher.on(event, (path) => this.note(event, path));
    this.watcher.on('error', (error) => {
      process.stderr.write(`pir test: can't watch every file: ${printableLine((error as Error).message)}\n`);
    });
  }

  startRun(): void {
    this.isRunning = true;
    this.cause = undefined;
    this.duringRun.clear();
  }

  /** The user may have saved a source meanwhile. One that is new, or is written the same each time, is a test's. */
  endRun(): void {
    this.isRunning = false;
    const earlier = this.digests;
    this.digests = new Map();
    for (const [path, event] of this.duringRun) {
      if (!isSource(path)) continue;
      const digest = digestOf(path);
      this.digests.set(path, digest);
      const isTestsOwn = event === 'add' && (digest === undefined || extname(path) !== '.t');
      const isSameAgain = earlier.has(path) && earlier.get(path) === digest;
      if (!isTestsOwn && !isSameAgain) this.cause ??= path;
    }
  }

  next(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  close(): Promise<void> {
    return this.watcher.close();
  }

  private note(event: string, path: string): void {
    if (this.isRunning) {
      if (!this.duringRun.has(path)) this.duringRun.set(path, event);
    } else if (isSource(path) || !this.duringRun.has(path)) {
      this.cause ??= path;
      this.wake();
    }
  }
}
