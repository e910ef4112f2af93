// Runs a test file under the debugger.
import { basename } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { debug, type DebugSession, Disposable, type TestRun, Uri, workspace } from 'vscode';
import type { Ending, Launch, Supervision } from '../../server/src/test-runner/execution';

let sessionCount = 0;

export async function debugTest(
  run: TestRun,
  { path, env }: Launch,
  { signal, onOutput }: Supervision,
): Promise<Ending> {
  const testSession = ++sessionCount;
  const isOurs = (session: DebugSession): boolean => session.configuration.testSession === testSession;
  let ours: DebugSession | undefined;
  let ending: Ending = { kind: 'stopped' };
  let wasStopped = false;
  let end = (): void => undefined;
  const ended = new Promise<void>((resolve) => (end = resolve));

  const readEvent = ({ event, body }: DebugProtocol.Event): void => {
    if (event === 'exited' && !wasStopped) {
      ending = { kind: 'exited', exitCode: (body as DebugProtocol.ExitedEvent['body']).exitCode };
    }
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
  );
  signal.addEventListener('abort', () => ours && void debug.stopDebugging(ours));
  try {
    const configuration = {
      type: 'pir',
      request: 'launch',
      name: basename(path),
      program: path,
      env,
      // As when it is run, a test that reads its input gets end of file.
      consoleInput: false,
      testSession,
    };
    const folder = workspace.getWorkspaceFolder(Uri.file(path));
    if (!(await debug.startDebugging(folder, configuration, { testRun: run }))) return ending;
    // A run may be cancelled before there is a session to stop.
    if (signal.aborted && ours) await debug.stopDebugging(ours);
    await ended;
    return ending;
  } finally {
    listeners.dispose();
  }
}
