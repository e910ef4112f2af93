import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { MessagePort } from 'node:worker_threads';
import type { Interest } from './host';
import { NodeFileHost } from './node-file-host';
import { EndpointState } from './reactor/endpoint-state';
import { type Blocking, Endpoints } from './reactor/endpoints';
import { startReactor } from './reactor/io-thread';
import { WakeUps } from './reactor/wake-ups';
import { pause, systemCall } from './system-call';

/** Whether reading the standard input can block for long, as reading a file can't. */
function isInputLive(): boolean {
  const status = systemCall(() => fstatSync(0));
  return status.isFIFO() || status.isSocket() || isatty(0);
}

/** The waiting of `NodeHost`, and the descriptors that a reactor runs for it: sockets, pipes and commands. */
export class NodeEndpointHost extends NodeFileHost {
  protected readonly endpoints = new Endpoints({
    connect: () => this.connectReactor(),
    blockUntil: (condition, blocking) => this.blockUntil(condition, blocking),
    output: (stream, bytes) => this.write(stream, bytes),
  });
  private readonly wakeUps = new WakeUps();
  private hasWatchedInput = false;

  override read(descriptor: number, limit: number): Uint8Array {
    if (this.endpoints.owns(descriptor)) return this.endpoints.read(descriptor, limit);
    return super.read(descriptor, limit);
  }

  override write(descriptor: number, bytes: Uint8Array): void {
    if (this.endpoints.owns(descriptor)) this.endpoints.write(descriptor, bytes);
    else super.write(descriptor, bytes);
  }

  override close(descriptor: number): void {
    if (!this.endpoints.owns(descriptor)) {
      super.close(descriptor);
      return;
    }
    this.endpoints.waitFor({ descriptor, event: 'finish' });
    this.endpoints.close(descriptor);
  }

  sleep(seconds: number): void {
    // A command's captured output is passed on meanwhile.
    if (this.endpoints.isEmpty) pause(1000 * seconds);
    else this.endpoints.waitUntil(() => false, { seconds });
  }

  wait(interests: readonly Interest[], seconds: number | undefined): Interest[] {
    let ready: Interest[] = [];
    const isAnyReady = (): boolean => {
      ready = interests.filter((interest) => this.isReady(interest));
      return ready.length > 0;
    };
    this.endpoints.waitUntil(isAnyReady, { seconds, isRepeatable: true });
    return ready;
  }

  finish(): void {
    this.endpoints.closeAll();
  }

  /** A file is always ready. */
  protected isReady(interest: Interest): boolean {
    if (interest.descriptor === 0 && interest.event === 'read') this.watchInput();
    return !this.endpoints.owns(interest.descriptor) || this.endpoints.isReady(interest);
  }

  protected connectReactor(): MessagePort {
    return startReactor(this.wakeUps);
  }

  protected blockUntil(condition: () => boolean, { seconds }: Blocking): boolean {
    return this.wakeUps.waitUntil(condition, seconds);
  }

  /** Once a program waits for its input beside other things, the reactor does the reading. */
  private watchInput(): void {
    if (this.hasWatchedInput) return;
    this.hasWatchedInput = true;
    if (isInputLive())
      this.endpoints.order(this.endpoints.add(new EndpointState('input'), 0), { kind: 'watchInput' });
  }
}
