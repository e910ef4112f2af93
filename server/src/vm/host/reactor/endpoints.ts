import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { HostError, type Interest } from '../host';
import type { EndpointState } from './endpoint-state';
import type { Order, Question, Report } from './messages';

/** Above every descriptor of the system's. None is used twice, so a closed one never stands for another. */
const FIRST_ENDPOINT = 2 ** 24;
/** A write blocks the thread above this backlog. A task that waits for readiness first never gets that far. */
const FULL_BACKLOG = 2 ** 20;
/** A long write goes in pieces, so that its progress shows. */
const PIECE_SIZE = 2 ** 16;
/** At exit, how long a peer may take no data, or an abandoned command go on. */
const LINGER_SECONDS = 3;

export interface Blocking {
  readonly seconds?: number;
  /** The call has done nothing yet, so a debugger may drop it and make it again. */
  readonly isRepeatable?: boolean;
}

export interface ReactorLink {
  /** Called when the first request is made. */
  connect(): MessagePort;
  /** Blocks until the condition holds. False if the time runs out. */
  blockUntil(condition: () => boolean, blocking: Blocking): boolean;
  /** Takes what a command wrote to a captured standard stream. */
  output(stream: 1 | 2, bytes: Uint8Array): void;
}

/** The VM thread's side of a reactor: its endpoints, as descriptors with blocking calls. */
export class Endpoints {
  private readonly states = new Map<number, EndpointState>();
  private port: MessagePort | undefined;
  private nextDescriptor = FIRST_ENDPOINT;
  private answer: Extract<Report, { kind: 'reply' | 'refusal' }> | undefined;

  constructor(private readonly link: ReactorLink) {}

  get isEmpty(): boolean {
    return this.states.size === 0;
  }

  owns(descriptor: number): boolean {
    return descriptor >= FIRST_ENDPOINT || this.states.has(descriptor);
  }

  add(state: EndpointState, descriptor = this.nextDescriptor++): number {
    this.states.set(descriptor, state);
    return descriptor;
  }

  stateOf(descriptor: number): EndpointState {
    const state = this.states.get(descriptor);
    if (state === undefined) throw new HostError('EBADF');
    return state;
  }

  order(descriptor: number, request: Order | Question): void {
    this.port ??= this.link.connect();
    this.port.postMessage({ ...request, descriptor });
  }

  ask(descriptor: number, question: Question): unknown {
    this.order(descriptor, question);
    this.waitUntil(() => this.answer !== undefined);
    const { answer } = this;
    this.answer = undefined;
    if (answer?.kind === 'refusal') throw new HostError(answer.code);
    return answer?.value;
  }

  /** Takes in the reactor's news until the condition holds. */
  waitUntil(condition: () => boolean, blocking: Blocking = {}): boolean {
    const holds = (): boolean => {
      this.takeNews();
      return condition();
    };
    return holds() || (blocking.seconds !== 0 && this.link.blockUntil(holds, blocking));
  }

  /** Gives the endpoint's state once it is ready. */
  waitFor(interest: Interest): EndpointState {
    this.waitUntil(() => this.isReady(interest), { isRepeatable: true });
    return this.stateOf(interest.descriptor);
  }

  /** A closed descriptor is ready: using it fails at once. */
  isReady({ descriptor, event }: Interest): boolean {
    const state = this.states.get(descriptor);
    if (state === undefined || state.isReadyFor(event)) return true;
    if (state.role === 'input' && !state.isReading) {
      state.isReading = true;
      this.order(descriptor, { kind: 'more' });
    }
    return false;
  }

  read(descriptor: number, limit: number): Uint8Array {
    if (this.stateOf(descriptor).role === 'listener') throw new HostError('ENOTCONN');
    const state = this.waitFor({ descriptor, event: 'read' });
    const chunk = state.chunks.shift();
    if (chunk === undefined) {
      state.throwFailure();
      if (!state.hasInputEnded) throw new HostError('ENOTCONN');
      return new Uint8Array();
    }
    if (chunk.length > limit) state.chunks.unshift(chunk.subarray(limit));
    else if (state.role !== 'input') this.order(descriptor, { kind: 'more' });
    return chunk.subarray(0, limit);
  }

  /** The bytes are sent in the background, so a failure shows in a later call. */
  write(descriptor: number, bytes: Uint8Array): void {
    const state = this.stateOf(descriptor);
    this.waitUntil(() => state.backlog < FULL_BACKLOG || state.failure !== undefined, { isRepeatable: true });
    state.throwFailure();
    if (state.role !== 'connected' && state.role !== 'write')
      throw new HostError(state.isDatagram ? 'EDESTADDRREQ' : 'ENOTCONN');
    if (state.isDatagram && bytes.length > PIECE_SIZE) throw new HostError('EMSGSIZE');
    for (let start = 0; start < bytes.length; start += PIECE_SIZE) {
      const piece = new Uint8Array(bytes.subarray(start, start + PIECE_SIZE));
      state.addWrite(piece.length);
      this.order(descriptor, { kind: 'write', bytes: piece });
    }
  }

  /** Closes it at once: a command is killed, and what has not been sent is lost. */
  close(descriptor: number): void {
    const { role } = this.stateOf(descriptor);
    this.states.delete(descriptor);
    // A port must be free, and a command dead, before the program goes on. A connection can close meanwhile.
    if (role === 'connected') this.order(descriptor, { kind: 'discard' });
    else this.ask(descriptor, { kind: 'close' });
  }

  /** As `Host.finish`. */
  closeAll(): void {
    const states = [...this.states.values()];
    for (const descriptor of this.states.keys()) this.order(descriptor, { kind: 'shutDown' });
    this.waitUntil(() => states.every((state) => state.role !== 'write' || state.isReadyFor('finish')));
    const backlog = (): number => states.reduce((sum, state) => sum + state.backlog, 0);
    const isFinished = (): boolean => states.every((state) => state.isReadyFor('finish'));
    for (let isMoving = true; isMoving && !isFinished(); ) {
      const before = backlog();
      isMoving = this.waitUntil(() => isFinished() || backlog() < before, { seconds: LINGER_SECONDS });
    }
    const hasLostData = backlog() > 0;
    for (const descriptor of [...this.states.keys()]) this.close(descriptor);
    if (hasLostData) throw new HostError('ETIMEDOUT');
  }

  private takeNews(): void {
    for (let received; this.port && (received = receiveMessageOnPort(this.port)); ) {
      const report = received.message as Report;
      if (report.kind === 'reply' || report.kind === 'refusal') {
        this.answer = report;
      } else if (report.kind === 'output') {
        this.link.output(report.stream, report.bytes);
        this.order(report.descriptor, { kind: 'more' });
      } else {
        this.states.get(report.descriptor)?.apply(report);
      }
    }
  }
}
