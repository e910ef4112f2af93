import { createProgramLoader } from '../../bytecode/loader';
import type { Unit } from '../../unit/unit';
import { Abandonment } from '../../vm/errors';
import type { Host } from '../../vm/host/host';
import { intercepted } from '../../vm/host/intercept';
import { type ProgramOptions, runProgram } from '../../vm/program';
import type { Channel } from './channel';
import { Controller } from '../controller';
import { DebuggeeHost } from './debuggee-host';
import { messageOf } from '../error-message';
import type { ThreadLinks } from './messages';
import { OutputCapture } from './output-capture';
import type { LaunchOptions } from '../protocol';
import { DebugTarget } from '../target';

/** The calls to the host that can take long. */
const WAITING_CALLS = new Set<keyof Host>([
  'sleep',
  'open',
  'read',
  'run',
  'openPipe',
  'closePipe',
  'wait',
  'accept',
  'finishConnecting',
  'resolveName',
  'finish',
  'callNative',
]);

const NATIVE_CHANGES = new Set<keyof Host>(['callNative', 'writeNative']);

/** Compiles and runs the program, and reports how it ended. */
export async function runUnderDebugger(
  channel: Channel,
  links: ThreadLinks,
  launch: LaunchOptions,
): Promise<void> {
  const { program, args, cwd, includePaths, libraryPaths, noDebug, scheduleSeed } = launch;
  try {
    const loader = await createProgramLoader({ cwd, includePaths, libraryPaths, programPath: program });
    const unit = loader.loadFile(program);
    const controller = new Controller(channel, launch, loader);
    channel.target = new DebugTarget(controller);
    controller.waitForStart(unit);

    const capturing = launch.captureOutput
      ? new OutputCapture(channel, !noDebug, () => controller.serveDuringCall())
      : undefined;
    const load = (): Unit => {
      if (noDebug) capturing?.showLinesAtOnce();
      return unit;
    };
    const host = new DebuggeeHost(channel, links, controller, capturing?.write);
    const options = { host, loader, load, argv: [program, ...args], scheduleSeed };
    const exitCode = noDebug ? runProgram(options) : runWithReplays(controller, options);
    capturing?.endOutput();
    channel.send({ kind: 'exited', exitCode: asProcessExitCode(exitCode) });
  } catch (error) {
    channel.send({ kind: 'failed', message: messageOf(error) });
  }
}

/** Runs the program again each time that the user goes back, until a run reaches its end. */
function runWithReplays(controller: Controller, options: ProgramOptions): number {
  const { includePaths, libraryPaths } = options.loader;
  const initialPaths = [includePaths, libraryPaths].map((paths) => ({ paths, folders: [...paths] }));
  const announcing = intercepted(options.host, (method, perform) =>
    WAITING_CALLS.has(method) ? controller.waitFor(perform) : perform(),
  );
  const host = controller.recording.wrap(announcing, {
    // Native memory does not go back, so it would show values from the run's future.
    peekNative: (address, length) =>
      controller.recording.isBefore(NATIVE_CHANGES) ? undefined : options.host.peekNative(address, length),
  });
  const loader = controller.recording.wrap(options.loader);
  for (;;) {
    for (const { paths, folders } of initialPaths) paths.splice(0, Infinity, ...folders);
    controller.beginRun();
    try {
      return runProgram({ ...options, host, loader, debugHook: controller });
    } catch (error) {
      if (!(error instanceof Abandonment)) throw error;
    }
  }
}

/** What is left of the code when `pir run` ends with it. */
function asProcessExitCode(exitCode: number): number {
  return process.platform === 'win32' ? exitCode | 0 : exitCode & 0xff;
}
