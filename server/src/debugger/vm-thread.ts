import { StringDecoder } from 'node:string_decoder';
import { createProgramLoader } from '../bytecode/loader';
import { Abandonment } from '../vm/errors';
import type { Command, ProcessEnd } from '../vm/host/host';
import { NodeHost } from '../vm/host/node-host';
import { type ProgramOptions, runProgram } from '../vm/program';
import type { Channel } from './channel';
import { Controller } from './controller';
import type { LaunchOptions } from './protocol';
import { DebugTarget } from './target';

/** Sends standard output and error as events, which keeps them in order with the stops. */
class CapturingHost extends NodeHost {
  private readonly streams = new Map([
    [1, { name: 'stdout' as const, decoder: new StringDecoder() }],
    [2, { name: 'stderr' as const, decoder: new StringDecoder() }],
  ]);

  /** Output can be held back only where the controller comes by to flush it. */
  constructor(
    private readonly channel: Channel,
    private readonly mayHoldBack: boolean,
  ) {
    super();
  }

  override write(descriptor: number, bytes: Uint8Array): void {
    const stream = this.streams.get(descriptor);
    if (stream === undefined) return super.write(descriptor, bytes);
    this.channel.send({
      kind: 'output',
      stream: stream.name,
      text: stream.decoder.write(Buffer.from(bytes)),
    });
    if (!this.mayHoldBack) this.channel.flush();
  }

  override sleep(seconds: number): void {
    this.channel.flush();
    super.sleep(seconds);
  }

  override run(command: Command): ProcessEnd {
    this.channel.flush();
    return super.run(command);
  }
}

/** Runs the program again each time that the user goes back, until a run reaches its end. */
function runWithReplays(controller: Controller, options: ProgramOptions): number {
  const { includePaths, libraryPaths } = options.loader;
  const initialPaths = [includePaths, libraryPaths].map((paths) => ({ paths, folders: [...paths] }));
  const host = controller.recording.wrap(options.host);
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

/** Compiles and runs the program, and reports how it ended. */
export async function runUnderDebugger(channel: Channel, launch: LaunchOptions): Promise<void> {
  const { program, args, cwd, includePaths, libraryPaths, noDebug } = launch;
  try {
    const loader = await createProgramLoader({ cwd, includePaths, libraryPaths, programPath: program });
    const unit = loader.loadFile(program);
    const controller = new Controller(channel, launch, loader);
    channel.target = new DebugTarget(controller);
    controller.waitForStart(unit);
    const host = launch.captureOutput ? new CapturingHost(channel, !noDebug) : new NodeHost();
    const options = { host, loader, load: () => unit, argv: [program, ...args] };
    channel.send({
      kind: 'exited',
      exitCode: noDebug ? runProgram(options) : runWithReplays(controller, options),
    });
  } catch (error) {
    channel.send({ kind: 'failed', message: error instanceof Error ? error.message : String(error) });
  }
}
