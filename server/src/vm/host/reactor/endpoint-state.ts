import { type Connection, HostError, type Interest, type ProcessEnd } from '../host';
import type { CommandUse, News } from './messages';

/** A descriptor is ready for writing below this backlog, in bytes. */
const READY_BACKLOG = 2 ** 17;
/** What a write costs besides its bytes, so that many small ones are bounded too. */
const WRITE_OVERHEAD = 256;

/** `socket` is neither connected nor listening. The last three are a command's. */
export type Role = 'socket' | 'connecting' | 'connected' | 'listener' | 'input' | CommandUse;

/** What the VM's thread knows of an endpoint. The reactor's news keeps it current, so readiness costs no round trip. */
export class EndpointState {
  readonly chunks: Uint8Array[] = [];
  readonly incoming: Connection[] = [];
  /** The weight of the writes that the system has not taken yet. */
  backlog = 0;
  hasInputEnded = false;
  /** For the standard input: a read has been ordered, and has given nothing yet. */
  isReading = false;
  connection: Connection | undefined;
  end: ProcessEnd | undefined;
  failure: string | undefined;

  constructor(
    public role: Role,
    readonly isDatagram = false,
  ) {}

  get isCommand(): boolean {
    return this.role === 'read' || this.role === 'write' || this.role === 'run';
  }

  isReadyFor(event: Interest['event']): boolean {
    if (event === 'finish') return this.isCommand ? this.end !== undefined : this.backlog === 0;
    if (this.failure !== undefined) return true;
    if (this.role === 'connecting') return false;
    if (event === 'write') return this.backlog < READY_BACKLOG;
    // Reading an unconnected stream fails at once.
    if (this.role === 'socket' && !this.isDatagram) return true;
    return this.chunks.length > 0 || this.incoming.length > 0 || this.hasInputEnded;
  }

  addWrite(length: number): void {
    this.backlog += length + WRITE_OVERHEAD;
  }

  /** A broken stream stays broken. Any other socket can be used again. */
  throwFailure(): void {
    const { failure, role } = this;
    if (failure === undefined) return;
    if (this.isDatagram || role === 'socket' || role === 'listener') this.failure = undefined;
    throw new HostError(failure);
  }

  apply(news: News): void {
    if (news.kind === 'data') {
      this.chunks.push(news.bytes);
      this.isReading = false;
    } else if (news.kind === 'connected') {
      this.connection = news.connection;
      this.role = 'connected';
    } else if (news.kind === 'failed') {
      this.failure ??= news.code;
      if (this.role === 'connecting') this.role = 'socket';
    } else if (news.kind === 'endOfInput') this.hasInputEnded = true;
    else if (news.kind === 'written') this.backlog -= news.length + WRITE_OVERHEAD;
    else if (news.kind === 'incoming') this.incoming.push(news.connection);
    else if (news.kind === 'exited') this.end = news.end;
  }
}
