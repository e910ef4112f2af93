// VS Code chooses a debugger by language id alone, and asks about the rest. So the manifest binds F5 to a command of
// ours, under context keys that hold only while the open file is covered.
import { commands, debug, Disposable, type Event, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { chooseLaunch, type Coverage, type SourceLaunches } from './source-launches';

export function registerStartKey(
  client: BaseLanguageClient,
  launches: SourceLaunches,
  onFilesChanged: Event<void>,
): Disposable {
  let latestUpdate = 0;
  const update = (): void => {
    const thisUpdate = ++latestUpdate;
    launches.coverageOf(window.activeTextEditor?.document).then(
      (coverage) => thisUpdate === latestUpdate && setContext(coverage),
      (error: unknown) => client.warn('F5 may not know what to start in this file.', error, false),
    );
  };
  const updateForNewFile = (): void => {
    setContext(undefined);
    update();
  };
  update();

  return Disposable.from(
    window.onDidChangeActiveTextEditor(updateForNewFile),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('launch') && update()),
    client.onDidChangeState(update),
    onFilesChanged(update),
    launches.onDidLearnCompiler(update),
    commands.registerCommand('pir.startSource', (options?: { noDebug?: boolean }) =>
      startSource(launches, options?.noDebug === true),
    ),
  );
}

function setContext(coverage: Coverage | undefined): void {
  void commands.executeCommand('setContext', 'pir.sourceIsCovered', coverage !== undefined);
  // Of several, the one that is selected should start, and only VS Code knows which that is.
  const hasOne = coverage?.configurations.length === 1;
  void commands.executeCommand('setContext', 'pir.sourceHasOneConfiguration', hasOne);
}

async function startSource(launches: SourceLaunches, noDebug: boolean): Promise<void> {
  const coverage = await launches.coverageOf(window.activeTextEditor?.document);
  if (coverage === undefined) return commands.executeCommand('workbench.action.debug.start', { noDebug });
  const configuration = await chooseLaunch(coverage, {});
  if (configuration) await debug.startDebugging(coverage.folder, configuration, { noDebug });
}
