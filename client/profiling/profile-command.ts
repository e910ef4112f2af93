// PIR: Profile Program runs the program as a task, which gives it a terminal and asks for trust, and shows the result.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import {
  commands,
  Disposable,
  type ExtensionContext,
  tasks,
  type TextDocument,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { chooseLaunch, type SourceLaunches } from '../annotated/source-launches';
import { isSourceDocument } from '../documents';
import type { PirCommand } from '../pir-command';
import { programToRun } from '../program-to-run';
import { type ProfiledProgram, profilingTask } from '../tasks';
import { FLAME_GRAPH_VIEW, FlameGraphEditor } from './flame-graph-editor';

interface Target {
  readonly uri: Uri;
  /** When the file was last written, by which a new profile is told from the one before. */
  writtenAt: number | undefined;
}

function writeTimeOf({ fsPath }: Uri): number | undefined {
  return statSync(fsPath, { throwIfNoEntry: false })?.mtimeMs;
}

export function registerProfiler(
  context: ExtensionContext,
  client: BaseLanguageClient,
  pir: PirCommand,
  launches: SourceLaunches,
): Disposable {
  const editor = new FlameGraphEditor(context.extensionUri);
  const storage = Uri.file((context.storageUri ?? context.globalStorageUri).fsPath);
  /** By the name of the task. They stay, as a task can be run again. */
  const targets = new Map<string, Target>();

  /** A source in another language runs as F5 would run it. */
  async function programOf(document: TextDocument | undefined): Promise<ProfiledProgram | undefined> {
    if (document?.uri.scheme === 'file' && isSourceDocument(document))
      return { path: await programToRun(client, document) };
    const coverage = await launches.coverageOf(document);
    if (coverage === undefined) {
      void window.showErrorMessage('Open a saved PIR file, or a source that has a launch, to profile it.');
      return undefined;
    }
    const launch = await chooseLaunch(coverage, {});
    return launch && { path: launch.program, args: launch.args };
  }

  /** A lens names its document by URI; the command palette names none. */
  async function profile(uri: unknown): Promise<void> {
    const document =
      typeof uri === 'string'
        ? await workspace.openTextDocument(Uri.parse(uri))
        : window.activeTextEditor?.document;
    const program = await programOf(document);
    if (document === undefined || program === undefined) return;
    await workspace.fs.createDirectory(storage);
    const name = basename(document.uri.fsPath);
    const target = Uri.joinPath(storage, `${name}.cpuprofile`);
    const task = profilingTask(pir, `profile ${name}`, document.uri, program, target.fsPath);
    targets.set(task.name, { uri: target, writtenAt: writeTimeOf(target) });
    await tasks.executeTask(task);
  }

  async function showResult(taskName: string): Promise<void> {
    const target = targets.get(taskName);
    if (target === undefined) return;
    const before = target.writtenAt;
    target.writtenAt = writeTimeOf(target.uri);
    if (target.writtenAt !== before) await editor.show(target.uri);
    else void window.showWarningMessage('The program was stopped before it could write its profile.');
  }

  return Disposable.from(
    commands.registerCommand('pir.profile', profile),
    tasks.onDidEndTask(({ execution }) => showResult(execution.task.name)),
    // Hiding the tab would otherwise lose the zoom.
    window.registerCustomEditorProvider(FLAME_GRAPH_VIEW, editor, {
      webviewOptions: { retainContextWhenHidden: true },
    }),
  );
}
