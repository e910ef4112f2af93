import { basename, dirname } from 'node:path';
import {
  commands,
  debug,
  DebugAdapterExecutable,
  type DebugConfiguration,
  Disposable,
  type TextDocument,
  Uri,
  window,
  workspace,
  type WorkspaceFolder,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { chooseLaunch, type SourceLaunches } from './annotated/source-launches';
import { DEBUG_TYPE } from './debug-type';
import { isSourceDocument } from './documents';
import { namesOpenFile } from './open-file';
import { type PirCommand, searchPaths } from './pir-command';
import { OPEN_PROGRAM, programToRun } from './program-to-run';
import { registerDebugTerminal } from './terminal/debug-terminal';
import { needsPipedTerminal } from './terminal/piped-terminal';

export function registerDebugger(
  client: BaseLanguageClient,
  pir: PirCommand,
  launches: SourceLaunches,
): Disposable {
  // In a file that nothing covers, F5 means the PIR file that was last in use.
  let lastSource: TextDocument | undefined;
  const noteActiveEditor = (): void => {
    const document = window.activeTextEditor?.document;
    if (document !== undefined && isSourceDocument(document)) lastSource = document;
  };
  noteActiveEditor();

  /** A lens names its document by URI; the command palette names none. */
  async function start(uri: unknown, options: { noDebug: boolean }): Promise<void> {
    const document = typeof uri === 'string' ? await workspace.openTextDocument(Uri.parse(uri)) : lastSource;
    const configuration = await launchDocument(client, document, options);
    if (document === undefined || configuration === undefined) return;
    await debug.startDebugging(workspace.getWorkspaceFolder(document.uri), configuration, options);
  }

  /** With no launch.json, VS Code passes an empty configuration. */
  async function resolve(
    folder: WorkspaceFolder | undefined,
    configuration: DebugConfiguration,
  ): Promise<DebugConfiguration | undefined> {
    const isEmpty = configuration.request === undefined;
    if (!isEmpty && !namesOpenFile(configuration.program)) return configuration;
    const coverage = await launches.coverageOf(window.activeTextEditor?.document);
    if (coverage === undefined)
      return isEmpty
        ? launchDocument(client, lastSource, configuration)
        : { ...configuration, program: OPEN_PROGRAM };
    // VS Code fills in the variables of the folder that it started from, which must be the configuration's own.
    const isOwnFolder = folder?.index === coverage.folder?.index;
    if (isOwnFolder || coverage.configurations.length === 0) return chooseLaunch(coverage, configuration);
    const chosen = await chooseLaunch(coverage, configuration);
    if (chosen) void debug.startDebugging(coverage.folder, chosen);
    return undefined;
  }

  return Disposable.from(
    debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, launches),
    window.onDidChangeActiveTextEditor(noteActiveEditor),
    // A `.t` file is Perl when its editor opens. The change of language opens the document anew.
    workspace.onDidOpenTextDocument(noteActiveEditor),
    commands.registerCommand('pir.run', (uri?: unknown) => start(uri, { noDebug: true })),
    commands.registerCommand('pir.debug', (uri?: unknown) => start(uri, { noDebug: false })),
    commands.registerCommand('pir.switchSourceView', switchSourceView),
    registerDebugTerminal(DEBUG_TYPE),
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () => adapterExecutable(pir),
    }),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: resolve,
      resolveDebugConfigurationWithSubstitutedVariables: withDefaults,
    }),
  );
}

async function switchSourceView(): Promise<void> {
  const session = debug.activeDebugSession;
  if (session?.type === DEBUG_TYPE) await session.customRequest('pir/sourceView', {});
}

function adapterExecutable(pir: PirCommand): DebugAdapterExecutable {
  const { executable, args, env } = pir.with('dap');
  return new DebugAdapterExecutable(executable, args, { env });
}

async function launchDocument(
  client: BaseLanguageClient,
  document: TextDocument | undefined,
  configuration: Partial<DebugConfiguration>,
): Promise<DebugConfiguration | undefined> {
  if (document === undefined || document.isUntitled) {
    void window.showErrorMessage('Open a saved PIR file to debug, or name a "program" in launch.json.');
    return undefined;
  }
  const program = await programToRun(client, document);
  return { ...configuration, type: DEBUG_TYPE, request: 'launch', name: basename(program), program };
}

function withDefaults(
  folder: WorkspaceFolder | undefined,
  configuration: DebugConfiguration,
): DebugConfiguration {
  // The adapter reports a missing program.
  if (typeof configuration.program !== 'string') return configuration;

  const base = folder?.uri.fsPath ?? dirname(configuration.program);
  // The Debug Console would open over the terminal, where the program waits for input.
  const isInTerminal = (configuration.console ?? 'internalConsole') !== 'internalConsole';
  const view = isInTerminal ? { internalConsoleOptions: 'neverOpen' } : {};
  return {
    cwd: base,
    ...view,
    ...searchPaths(folder, base),
    terminalByEvent: needsPipedTerminal(),
    ...configuration,
  };
}
