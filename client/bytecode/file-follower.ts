import { Disposable, type Event, RelativePattern, Uri, workspace } from 'vscode';

/** Writing a file gives several events. */
const QUIET_MS = 100;

/** Tells when one file, in the workspace or outside it, has been written, replaced or deleted. */
export class FileFollower implements Disposable {
  private readonly listeners: Disposable;
  private stamp: Promise<string | undefined>;
  private timer: NodeJS.Timeout | undefined;

  /** `onFilesChanged` covers what the watcher misses, such as a build folder that is deleted and made again. */
  constructor(
    private readonly file: Uri,
    onFilesChanged: Event<void>,
    private readonly onChange: () => void,
  ) {
    this.stamp = stampOf(file);
    // The file's own name would be read as a glob.
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.joinPath(file, '..'), '*'));
    const checkSoon = (): void => {
      this.timer ??= setTimeout(() => void this.check(), QUIET_MS);
    };
    this.listeners = Disposable.from(
      watcher,
      watcher.onDidCreate(checkSoon),
      watcher.onDidChange(checkSoon),
      watcher.onDidDelete(checkSoon),
      onFilesChanged(checkSoon),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async check(): Promise<void> {
    this.timer = undefined;
    const before = this.stamp;
    const now = stampOf(this.file);
    this.stamp = now;
    if ((await before) !== (await now)) this.onChange();
  }
}

/** Undefined while there is no such file. */
async function stampOf(file: Uri): Promise<string | undefined> {
  try {
    const { ctime, mtime, size } = await workspace.fs.stat(file);
    return [ctime, mtime, size].join();
  } catch {
    return undefined;
  }
}
