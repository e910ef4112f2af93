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
import type { LanguageClient } from 'vscode-languageclient/node';
import { isSourceDocument } from './documents';
import { type PirCommand, searchPaths } from './pir-command';
import { namesOpenFile, OPEN_PROGRAM, programToRun } from './program-to-run';
import { registerDebugTerminal } from './terminal/debug-terminal';
import { needsPipedTerminal } from './terminal/piped-terminal';

const DEBUG_TYPE = 'pir';

export function registerDebugger(client: LanguageClient, pir: PirCommand): Disposable {
  // F5 may be pressed in an annotated source, and then means the PIR file that was last in use.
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

  return Disposable.from(
    window.onDidChangeActiveTextEditor(noteActiveEditor),
    commands.registerCommand('pir.run', (uri?: unknown) => start(uri, { noDebug: true })),
    commands.registerCommand('pir.debug', (uri?: unknown) => start(uri, { noDebug: false })),
    commands.registerCommand('pir.switchSourceView', switchSourceView),
    registerDebugTerminal(DEBUG_TYPE),
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () => adapterExecutable(pir),
    }),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      // With no launch.json, VS Code passes an empty configuration.
      resolveDebugConfiguration: (_folder, configuration) =>
        configuration.request === undefined
          ? launchDocument(client, lastSource, configuration)
          : withOpenProgram(configuration),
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
  client: LanguageClient,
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

function withOpenProgram(configuration: DebugConfiguration): DebugConfiguration {
  return namesOpenFile(configuration.program) ? { ...configuration, program: OPEN_PROGRAM } : configuration;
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
