import type { MessagePort } from 'node:worker_threads';
import type { Command, Interest, ProcessEnd } from '../../vm/host/host';
import { NodeHost } from '../../vm/host/node-host';
import type { OutputSink } from '../../vm/host/node-process-host';
import type { Blocking } from '../../vm/host/reactor/endpoints';
import type { Channel } from './channel';
import { ConsoleInput } from './console-input';
import type { Controller } from '../controller';
import type { ThreadLinks } from './messages';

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
    this.input = links.input && new ConsoleInput(links.input, channel);
  }

  override read(descriptor: number, limit: number): Uint8Array {
    if (descriptor !== 0 || this.input === undefined) return super.read(descriptor, limit);
    this.wait([{ descriptor, event: 'read' }], undefined);
    return this.input.read(limit);
  }

  /** Through the reactor, which passes on output as it comes, and can end the command at any time. */
  override run(command: Command): ProcessEnd {
    return this.closePipe(this.start(command));
  }

  protected override beforeNativeCode(): void {
    this.channel.deliver();
  }

  protected override isReady(interest: Interest): boolean {
    if (interest.descriptor === 0 && this.input !== undefined) return this.input.poll();
    return super.isReady(interest);
  }

  protected override connectReactor(): MessagePort {
    return this.links.reactor;
  }

  protected override blockUntil(condition: () => boolean, { seconds, isRepeatable }: Blocking): boolean {
    try {
      return this.channel.waitUntil(() => {
        this.controller.serveDuringCall();
        if (isRepeatable) this.controller.pauseBeforeCall();
        return condition();
      }, seconds);
    } catch (error) {
      this.input?.forgetQuestion();
      throw error;
    }
  }
}
