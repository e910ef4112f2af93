import { HostError } from '../../vm/host/host';
import { NodeHost } from '../../vm/host/node-host';
import type { CommandOutcome, CommandSetup, OutputSink } from '../../vm/host/node-process-host';
import type { Channel } from './channel';
import { ConsoleInput } from './console-input';
import type { Controller } from '../controller';
import type { CommandEvent, CommandRequest, ThreadLinks } from './messages';

/** The host of a program that the adapter runs. It answers the adapter's requests while it waits. */
export class DebuggeeHost extends NodeHost {
  private readonly input: ConsoleInput | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly links: ThreadLinks,
    private readonly controller: Controller,
    output: OutputSink | undefined,
  ) {
    super(output);
    const whileWaiting = (): void => {
      controller.serveDuringCall();
      controller.pauseBeforeCall();
    };
    this.input = links.input && new ConsoleInput(links.input, channel, whileWaiting);
  }

  override read(descriptor: number, limit: number): Uint8Array {
    if (descriptor === 0 && this.input !== undefined) return this.input.read(limit);
    return super.read(descriptor, limit);
  }

  /** The main thread runs the command, since it can pass on output as it comes, and end the command at any time. */
  protected override execute(setup: CommandSetup): CommandOutcome {
    const { commands } = this.links;
    commands.postMessage({ kind: 'start', setup } satisfies CommandRequest);
    for (;;) {
      const event = this.channel.receive(commands, () => this.controller.serveDuringCall()) as CommandEvent;
      if (event.kind === 'ended') return event.outcome;
      if (event.kind === 'failed') throw new HostError(event.code);
      this.write(event.descriptor, event.bytes);
      commands.postMessage({ kind: 'more' } satisfies CommandRequest);
    }
  }
}
