import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';
import type { CommandEvent, CommandRequest } from '../debugger/thread/messages';
import type { SharedCounters } from '../debugger/thread/shared-counters';
import { type CommandSetup, outcomeOf } from '../vm/host/node-process-host';
import { asHostError } from '../vm/host/system-call';

/** Runs the program's commands, one at a time, on the main thread of its process. */
export class CommandRunner {
  /** The streams that are paused until the VM's thread has dealt with their output, oldest first. */
  private readonly paused: Readable[] = [];

  /** `onChange` gets the process id of each command as it starts, and nothing when it has ended. */
  constructor(
    private readonly port: MessagePort,
    private readonly counters: SharedCounters,
    private readonly onChange: (processId: number | undefined) => void,
  ) {
    port.on('message', (request: CommandRequest) => {
      if (request.kind === 'start') void this.run(request.setup);
      else this.paused.shift()?.resume();
    });
  }

  private async run({ program, args, options }: CommandSetup): Promise<void> {
    try {
      const child = spawn(program, args, options);
      this.onChange(child.pid);
      child.on('exit', () => this.onChange(undefined));
      this.passOn(child.stdout, 1);
      this.passOn(child.stderr, 2);
      await once(child, 'close');
      this.tell({ kind: 'ended', outcome: outcomeOf(child.pid ?? 0, child.exitCode, child.signalCode) });
    } catch (error) {
      this.tell({ kind: 'failed', code: asHostError(error).code });
    }
  }

  private passOn(stream: Readable | null, descriptor: 1 | 2): void {
    stream?.on('data', (bytes: Buffer) => {
      this.paused.push(stream.pause());
      this.tell({ kind: 'output', descriptor, bytes });
    });
  }

  private tell(event: CommandEvent): void {
    this.port.postMessage(event);
    this.counters.wake();
  }
}
