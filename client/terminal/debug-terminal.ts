// Starts a debugged program in a piped terminal, when the adapter asks for that.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { debug, type Disposable, type Terminal, window } from 'vscode';
import { PipedTerminal } from './piped-terminal';

export function registerDebugTerminal(debugType: string): Disposable {
  /** Each keeps its program's output in view until the next launch. */
  const finished: Terminal[] = [];
  return debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
    if (session.type !== debugType || event !== 'pir/runInTerminal') return;
    for (const old of finished.splice(0)) old.dispose();

    const {
      title = session.name,
      cwd,
      args: words,
      env = {},
    } = body as DebugProtocol.RunInTerminalRequestArguments;
    const [executable, ...args] = words;
    const pty = new PipedTerminal({ executable, args, cwd, env }, () => finished.push(terminal));
    const terminal: Terminal = window.createTerminal({ name: title, pty });
    terminal.show(true);
  });
}
