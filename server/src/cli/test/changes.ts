// Watches files, and tells the user's changes from the tests' own, which would start one run after another.
import { basename, resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { isProgramName, isTestName } from '../../source/files';
import { PROJECT_FILE } from '../../source/options';
import { isFile } from '../../source/platform/disk';
import { printableLine } from '../../source/printable';

/** A source that changes during this many runs in a row is taken for something that the tests write. */
const STREAK_OF_OUTPUT = 3;

function isSource(path: string): boolean {
  return isTestName(path) || isProgramName(path) || basename(path) === PROJECT_FILE;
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
  /** For each source, the number of runs in a row during which it has changed. */
  private streaks = new Map<string, number>();

  constructor(
    roots: readonly string[],
    private readonly onOutputFound: (path: string) => void,
  ) {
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

  /** The user may have saved a source meanwhile. */
  endRun(): void {
    this.isRunning = false;
    const earlier = this.streaks;
    this.streaks = new Map();
    for (const [path, event] of this.duringRun) {
      if (!isSource(path)) continue;
      const isNewTest = isTestName(path) && isFile(path);
      const isMadeByTests = event === 'add' && !isNewTest;
      const streak = isMadeByTests ? STREAK_OF_OUTPUT : (earlier.get(path) ?? 0) + 1;
      this.streaks.set(path, streak);
      if (streak < STREAK_OF_OUTPUT) this.cause ??= path;
      else if (!isMadeByTests && streak === STREAK_OF_OUTPUT) this.onOutputFound(path);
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
