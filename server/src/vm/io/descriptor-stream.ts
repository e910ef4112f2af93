import { perInterpreter, vm } from '../current';
import { Termination } from '../errors';
import type { ProcessEnd, SeekOrigin } from '../host/host';
import { Buffer } from '../host/platform';
import { waitForDescriptor } from '../tasks/wait';
import { bufferFor, NO_BYTES, Stream } from './stream';
import { ioError, tryHost } from './system-errors';

export type Buffering = 'unbuffered' | 'line-buffered' | 'full-buffered';

/** A borrowed descriptor, such as a standard stream, is never closed. */
export type DescriptorKind = 'file' | 'pipe' | 'socket' | 'borrowed';

const BLOCK_SIZE = 65536;
const FIRST_BLOCK_SIZE = 2048;
/** Up to this length, a loop copies a string faster than a call into Node does. */
const SHORT_TEXT = 48;
const NEWLINE = 10;
const BROKEN_PIPE = 32;
/** What a shell reports of a process that SIGPIPE ended. */
const BROKEN_PIPE_EXIT_CODE = 141;
const SEEK_ORIGINS: readonly SeekOrigin[] = ['start', 'current', 'end'];

/** The streams of one interpreter that may hold output or need closing. */
export const openStreams = perInterpreter(() => ({
  all: new Set<DescriptorStream>(),
  standardOutput: undefined as DescriptorStream | undefined,
  /** Sees each write to a borrowed descriptor as the program makes it, before any buffering. */
  watcher: undefined as ((descriptor: number, bytes: Uint8Array) => void) | undefined,
}));

/** Hands the host everything that has been written so far. */
export function flushAll(): void {
  for (const stream of openStreams().all) stream.flush();
}

export function isBuffering(name: string): name is Buffering {
  return name === 'unbuffered' || name === 'line-buffered' || name === 'full-buffered';
}

/** A buffered stream over one of the host's descriptors. */
export class DescriptorStream extends Stream {
  buffering: Buffering = 'full-buffered';
  /** A clone of a handle shares its stream, which the last of them closes. */
  handleCount = 1;
  private output: Buffer = NO_BYTES;
  private pending = 0;
  /** Where the descriptor is, by the count of what has passed through it. */
  private hostPosition = 0;
  private readonly watcher: ((descriptor: number, bytes: Uint8Array) => void) | undefined;

  constructor(
    readonly descriptor: number,
    readonly kind: DescriptorKind,
  ) {
    super();
    openStreams().all.add(this);
    this.watcher = kind === 'borrowed' ? openStreams().watcher : undefined;
  }

  /** As `tell`, without asking the host: it counts from 0 in a pipe, or in a file opened for appending. */
  get position(): number {
    return this.hostPosition - this.unread + this.pending;
  }

  /** A pipe or a socket: the other end sets its pace. */
  get hasPeer(): boolean {
    return this.kind === 'pipe' || this.kind === 'socket';
  }

  /** Whether a read would find something in the buffer. */
  get hasUnread(): boolean {
    return this.unread > 0;
  }

  writeByteText(text: string): void {
    if (this.hasPeer) this.waitForRoom();
    this.watcher?.(this.descriptor, Buffer.from(text, 'latin1'));
    const { length } = text;
    if (!this.makeRoom(length)) {
      this.send(Buffer.from(text, 'latin1'));
      return;
    }
    const { output, pending } = this;
    if (length > SHORT_TEXT) output.write(text, pending, 'latin1');
    else for (let index = 0; index < length; index++) output[pending + index] = text.charCodeAt(index);
    this.added(length);
  }

  writeBytes(bytes: Uint8Array): void {
    if (this.hasPeer) this.waitForRoom();
    this.watcher?.(this.descriptor, bytes);
    if (!this.makeRoom(bytes.length)) {
      this.send(bytes);
      return;
    }
    this.output.set(bytes, this.pending);
    this.added(bytes.length);
  }

  flush(): void {
    if (this.pending === 0) return;
    const bytes = this.output.subarray(0, this.pending);
    this.pending = 0;
    this.send(bytes);
  }

  seek(offset: number, whence: number): number {
    this.requirePosition('seek');
    const origin = SEEK_ORIGINS[whence] as SeekOrigin | undefined;
    if (origin === undefined) return -1;
    this.flush();
    const position = this.seekHost(origin === 'current' ? offset - this.unread : offset, origin);
    if (position >= 0) {
      this.hostPosition = position;
      this.start = this.end = 0;
      this.sawEnd = false;
    }
    return position;
  }

  tell(): number {
    this.requirePosition('tell');
    this.flush();
    const position = this.seekHost(0, 'current');
    return position < 0 ? position : position - this.unread;
  }

  /** Flushes, and lets other tasks run until `close` will not block. It can be repeated. */
  prepareToClose(): void {
    this.flush();
    if (!this.hasPeer || this.handleCount > 1) return;
    this.flushStandardOutput();
    const { descriptor, kind } = this;
    if (kind === 'pipe') vm.host.shutDownPipe(descriptor);
    waitForDescriptor({ descriptor, event: 'finish' }, kind === 'pipe' ? 'a command to end' : 'a socket to close');
  }

  /** For a pipe, gives how its command ended. */
  close(): ProcessEnd | undefined {
    let end: ProcessEnd | undefined;
    try {
      this.flush();
      if (this.kind === 'pipe') this.flushStandardOutput();
    } finally {
      openStreams().all.delete(this);
      end = tryHost(
        () => this.release(),
        (text) => {
          throw ioError(`Close error: ${text}`);
        },
      );
    }
    return end;
  }

  protected fetch(): boolean {
    this.flush();
    this.flushStandardOutput();
    waitForDescriptor({ descriptor: this.descriptor, event: 'read' }, 'input');
    const isSocket = this.kind === 'socket';
    const usual = this.input === NO_BYTES ? FIRST_BLOCK_SIZE : BLOCK_SIZE / 4;
    // A datagram must come whole.
    const wanted = Math.max(this.unread, isSocket ? BLOCK_SIZE : usual);
    const bytes = tryHost(
      () => vm.host.read(this.descriptor, Math.min(wanted, 16 * BLOCK_SIZE)),
      (text) => {
        throw ioError(isSocket ? `recv failed: ${text}` : `Read error: ${text}`);
      },
    );
    if (bytes.length === 0) {
      this.sawEnd ||= this.hasPeer;
      return false;
    }
    this.keep(bytes);
    return true;
  }

  private waitForRoom(): void {
    waitForDescriptor({ descriptor: this.descriptor, event: 'write' }, 'room to write');
  }

  private requirePosition(method: string): void {
    if (this.hasPeer) throw ioError(`Method '${method}' not implemented for type ${this.kind === 'pipe' ? 'Pipe' : 'Socket'}`);
  }

  private release(): ProcessEnd | undefined {
    if (this.kind === 'pipe') return vm.host.closePipe(this.descriptor);
    if (this.kind !== 'borrowed') vm.host.close(this.descriptor);
    return undefined;
  }

  private keep(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.input.length) {
      const { unread } = this;
      const needed = unread + bytes.length;
      const target = needed > this.input.length ? bufferFor(needed) : this.input;
      this.input.copy(target, 0, this.start, this.end);
      this.input = target;
      this.start = 0;
      this.end = unread;
    }
    this.input.set(bytes, this.end);
    this.end += bytes.length;
    this.hostPosition += bytes.length;
  }

  /** False if the bytes are too many for the buffer, which is then empty. */
  private makeRoom(size: number): boolean {
    // Writing goes on from where the program has read to, and not from where the buffer has.
    if (this.start !== this.end && !this.hasPeer) this.seek(0, SEEK_ORIGINS.indexOf('current'));
    if (this.pending + size <= this.output.length) return true;
    this.flush();
    if (this.output.length < BLOCK_SIZE) {
      this.output = Buffer.allocUnsafe(this.output === NO_BYTES ? FIRST_BLOCK_SIZE : BLOCK_SIZE);
    }
    return size <= this.output.length;
  }

  private added(size: number): void {
    this.pending += size;
    if (this.buffering === 'full-buffered') return;
    const bytes = this.output.subarray(this.pending - size, this.pending);
    if (this.buffering === 'unbuffered' || bytes.includes(NEWLINE)) this.flush();
  }

  private send(bytes: Uint8Array): void {
    this.flushStandardOutput();
    tryHost(
      () => vm.host.write(this.descriptor, bytes),
      (text, number) => {
        if (this.kind === 'socket') throw ioError(`send failed: ${text}`);
        throw number === BROKEN_PIPE
          ? new Termination(BROKEN_PIPE_EXIT_CODE)
          : ioError(`Write error: ${text}`);
      },
    );
    this.hostPosition += bytes.length;
  }

  private seekHost(offset: number, origin: SeekOrigin): number {
    return tryHost(
      () => vm.host.seek(this.descriptor, offset, origin),
      () => -1,
    );
  }

  /** Parrot does not buffer standard output, so nothing that a program does later may overtake it. */
  private flushStandardOutput(): void {
    openStreams().standardOutput?.flush();
  }
}
