const { setTimeout } = require('node:timers/promises');
const { Disposable, EventEmitter, FileChangeType, RelativePattern, Uri, workspace } = require('vscode');

/** So that a file is never there at the moment that it is first wanted. */
const LATENCY_MS = 40;

exports.activate = () => {
  const changes = new EventEmitter();
  const slowly =
    (method) =>
    async (...args) => {
      await setTimeout(LATENCY_MS);
      return workspace.fs[method](...args.map((arg) => (arg instanceof Uri ? Uri.file(arg.path) : arg)));
    };
  const watch = (uri) => {
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.file(uri.path), '**'));
    // A pattern matches by path alone, so it hears these reports too.
    const report = (type) => (file) =>
      file.scheme === 'file' && changes.fire([{ type, uri: uri.with({ path: file.path }) }]);
    watcher.onDidCreate(report(FileChangeType.Created));
    watcher.onDidChange(report(FileChangeType.Changed));
    watcher.onDidDelete(report(FileChangeType.Deleted));
    return Disposable.from(watcher);
  };
  const methods = ['stat', 'readDirectory', 'readFile', 'writeFile', 'createDirectory', 'delete', 'rename'];
  const provider = Object.fromEntries(methods.map((method) => [method, slowly(method)]));
  workspace.registerFileSystemProvider(
    'slow',
    { ...provider, watch, onDidChangeFile: changes.event },
    { isCaseSensitive: true },
  );
};
