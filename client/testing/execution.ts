// The two ways to run a test file: as a process, and under the debugger.
import { basename } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { debug, type DebugSession, Disposable, type TestRun, type Uri, workspace } from 'vscode';
import { type PirCommand, searchFlags, searchPaths } from '../pir-command';
import { ProcessTree } from '../process-tree';

export type OutputListener = (stream: 'stdout' | 'stderr', text: string) => void;

export interface TestLaunch {
  readonly file: Uri;
  /** To add to the environment. */
  readonly env: Readonly<Record<string, string>>;
}

/** Gives the exit code, or undefined if the user stopped the program. */
export type Execution = (
  launch: TestLaunch,
  run: TestRun,
  onOutput: OutputListener,
) => Promise<number | undefined>;

export function workingFolderOf(file: Uri): string {
  return workspace.getWorkspaceFolder(file)?.uri.fsPath ?? '.';
}

export function inProcess(pir: PirCommand): Execution {
  return ({ file, env }, run, onOutput) =>
    new Promise((resolve, reject) => {
      const cwd = workingFolderOf(file);
      const flags = searchFlags(searchPaths(workspace.getWorkspaceFolder(file), cwd));
      const command = pir.with('run', ...flags, file.fsPath);
      const program = new ProcessTree(command.executable, command.args, {
        cwd,
        env: { ...process.env, ...command.env, ...env },
      });
      const child = program.root;
      child.stdin.destroy();
      const cancellation = run.token.onCancellationRequested(() => program.kill());
      for (const stream of ['stdout', 'stderr'] as const) {
        child[stream].setEncoding('utf8').on('data', (text: string) => onOutput(stream, text));
      }
      child.on('error', reject).on('close', (exitCode) => {
        cancellation.dispose();
        resolve(run.token.isCancellationRequested ? undefined : (exitCode ?? 1));
      });
    });
}

let sessionCount = 0;

export const inDebugger: Execution = async ({ file, env }, run, onOutput) => {
  const testSession = ++sessionCount;
  const isOurs = (session: DebugSession): boolean => session.configuration.testSession === testSession;
  let ours: DebugSession | undefined;
  let exitCode: number | undefined;
  let wasStopped = false;
  let end = (): void => undefined;
  const ended = new Promise<void>((resolve) => (end = resolve));

  const readEvent = ({ event, body }: DebugProtocol.Event): void => {
    if (event === 'exited' && !wasStopped) exitCode = (body as DebugProtocol.ExitedEvent['body']).exitCode;
    if (event !== 'output') return;
    const { category, output } = body as DebugProtocol.OutputEvent['body'];
    if (category === 'stdout' || category === 'stderr') onOutput(category, output);
  };
  // After a restart, the output of two runs would be read as one.
  const readRequest = ({ command }: DebugProtocol.Request): void => {
    wasStopped ||= ['terminate', 'disconnect', 'restart'].includes(command);
  };
  const listeners = Disposable.from(
    debug.registerDebugAdapterTrackerFactory('pir', {
      createDebugAdapterTracker(session) {
        if (!isOurs(session)) return undefined;
        ours = session;
        return { onDidSendMessage: readEvent, onWillReceiveMessage: readRequest };
      },
    }),
    debug.onDidTerminateDebugSession((session) => isOurs(session) && end()),
    run.token.onCancellationRequested(() => ours && debug.stopDebugging(ours)),
  );
  try {
    const configuration = {
      type: 'pir',
      request: 'launch',
      name: basename(file.fsPath),
      program: file.fsPath,
      env,
      // As when it is run, a test that reads its input gets end of file.
      consoleInput: false,
      testSession,
    };
    const folder = workspace.getWorkspaceFolder(file);
    if (!(await debug.startDebugging(folder, configuration, { testRun: run }))) return undefined;
    // A run may be cancelled before there is a session to stop.
    if (run.token.isCancellationRequested && ours) await debug.stopDebugging(ours);
    await ended;
    return exitCode;
  } finally {
    listeners.dispose();
  }
};
