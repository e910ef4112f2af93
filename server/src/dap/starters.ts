// The two ways to start the program's process: directly, and in the editor's terminal.
import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Output } from '../debugger/thread/messages';
import { environmentWith } from './environment';
import type { Launch } from './launch-options';
import { ProcessExit } from './process-end';
import type { Translator } from './translator';

/** Starts a command. It may reject later, if the command dies. `onOutput` settles when it can take more. */
export type Starter = (
  command: string[],
  env: Launch['env'],
  onOutput: (output: Output) => Promise<void>,
) => Promise<void>;

export type RunInTerminal = (request: Dap.RunInTerminalRequestArguments) => Promise<void>;

/** Output that bypasses the VM, such as Node's crash report, still reaches `onOutput`. */
export function directStarter({ options: { cwd } }: Launch): Starter {
  return ([executable, ...args], overrides, onOutput) => {
    const child = spawn(executable, args, {
      cwd,
      env: environmentWith(overrides),
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
      // With its own process group, it can be killed together with its child processes.
      detached: process.platform !== 'win32',
    });
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8');
      child[stream].on('data', (text: string) => {
        child[stream].pause();
        void onOutput({ kind: 'output', stream, text }).then(() => child[stream].resume());
      });
    }
    return new Promise((_, reject) => {
      child.on('error', reject);
      child.on('exit', (code, signal) => reject(new ProcessExit(code, signal)));
    });
  };
}

export function terminalStarter(
  { console, options }: Launch,
  translator: Translator,
  runInTerminal: RunInTerminal,
): Starter {
  if (!translator.client.supportsRunInTerminalRequest) {
    throw new Error('The launch option "console" asks for a terminal, which this editor does not offer.');
  }
  const kind = console === 'externalTerminal' ? 'external' : 'integrated';
  const title = basename(options.program);
  return (args, env) => runInTerminal({ kind, title, cwd: translator.path(options.cwd), args, env });
}
