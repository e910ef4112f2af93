import { basename, dirname, resolve } from 'node:path';
import {
  debug,
  DebugAdapterExecutable,
  type DebugConfiguration,
  Disposable,
  type TextDocument,
  window,
  workspace,
  type WorkspaceFolder,
} from 'vscode';
import { isSourceDocument } from './documents';

const DEBUG_TYPE = 'pir';

export function registerDebugger(pirCommand: string): Disposable {
  // F5 may be pressed in an annotated source, and then means the PIR file that was last in use.
  let lastSource: TextDocument | undefined;
  const noteActiveEditor = (): void => {
    const document = window.activeTextEditor?.document;
    if (document !== undefined && isSourceDocument(document)) lastSource = document;
  };
  noteActiveEditor();

  return Disposable.from(
    window.onDidChangeActiveTextEditor(noteActiveEditor),
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () => adapterExecutable(pirCommand),
    }),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      // With no launch.json, VS Code passes an empty configuration.
      resolveDebugConfiguration: (_folder, configuration) =>
        configuration.request === undefined ? launchDocument(lastSource, configuration) : configuration,
      resolveDebugConfigurationWithSubstitutedVariables: withDefaults,
    }),
  );
}

/** VS Code's own executable stands in for Node, which need not be on the PATH. */
function adapterExecutable(pirCommand: string): DebugAdapterExecutable {
  return new DebugAdapterExecutable(process.execPath, [pirCommand, 'dap'], {
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
}

function launchDocument(
  document: TextDocument | undefined,
  configuration: DebugConfiguration,
): DebugConfiguration | undefined {
  if (document === undefined || document.isUntitled) {
    void window.showErrorMessage('Open a saved PIR file to debug, or name a "program" in launch.json.');
    return undefined;
  }
  const program = document.uri.fsPath;
  return { ...configuration, type: DEBUG_TYPE, request: 'launch', name: basename(program), program };
}

function withDefaults(
  folder: WorkspaceFolder | undefined,
  configuration: DebugConfiguration,
): DebugConfiguration {
  // The adapter reports a missing program.
  if (typeof configuration.program !== 'string') return configuration;

  const base = folder?.uri.fsPath ?? dirname(configuration.program);
  const settings = workspace.getConfiguration('pir', folder);
  const pathsSetting = (name: string): string[] =>
    settings.get<string[]>(name, []).map((path) => resolve(base, path));
  return {
    cwd: base,
    includePaths: pathsSetting('includePaths'),
    libraryPaths: pathsSetting('libraryPaths'),
    ...configuration,
  };
}
