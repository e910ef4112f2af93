import { StringDecoder } from 'node:string_decoder';
import { createProgramLoader } from '../bytecode/loader';
import { NodeHost } from '../vm/host/node-host';
import { runProgram } from '../vm/program';
import type { Channel } from './channel';
import { Controller } from './controller';
import type { LaunchOptions } from './protocol';

/** Sends standard output and error as events, which keeps them in order with the stops. */
class CapturingHost extends NodeHost {
  private readonly streams = new Map([
    [1, { name: 'stdout' as const, decoder: new StringDecoder() }],
    [2, { name: 'stderr' as const, decoder: new StringDecoder() }],
  ]);

  constructor(private readonly channel: Channel) {
    super();
  }

  override write(descriptor: number, bytes: Uint8Array): void {
    const stream = this.streams.get(descriptor);
    if (stream === undefined) super.write(descriptor, bytes);
    else
      this.channel.send({
        kind: 'output',
        stream: stream.name,
        text: stream.decoder.write(Buffer.from(bytes)),
      });
  }
}

/** Compiles and runs the program, and reports how it ended. */
export async function runUnderDebugger(channel: Channel, options: LaunchOptions): Promise<void> {
  const { program, args, cwd, includePaths, libraryPaths } = options;
  try {
    const loader = await createProgramLoader({ cwd, includePaths, libraryPaths, programPath: program });
    const unit = loader.loadFile(program);
    const controller = new Controller(channel, options);
    if (options.noDebug) controller.waitForStart();
    const exitCode = runProgram({
      host: options.captureOutput ? new CapturingHost(channel) : new NodeHost(),
      loader,
      load: () => unit,
      argv: [program, ...args],
      debugHook: options.noDebug ? undefined : controller,
    });
    channel.send({ kind: 'exited', exitCode });
  } catch (error) {
    channel.send({ kind: 'failed', message: error instanceof Error ? error.message : String(error) });
  }
}
