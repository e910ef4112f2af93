import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import { type Buffering, DescriptorStream, flushAll, isBuffering } from '../../io/descriptor-stream';
import { type HandleMode, modeFlags, parseMode } from '../../io/mode';
import { ioError, succeeds, tryHost } from '../../io/system-errors';
import { encodeString } from '../../strings/encodings';
import { type Int, orInt, shiftLeftInt } from '../../values/int';
import { encodingOf, makeString, type Str, textOf } from '../../values/string';
import { handleMethods } from '../async/handle-methods';
import { method } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Handle, positionResults } from './handle';

/** The least that `buffer_size` reports for a handle that is open for reading. */
const LEAST_BUFFER_SIZE = 2048;

/** A file, a pipe or a standard stream. */
export class FileHandle extends Handle {
  exitStatus = 0;
  /** What `buffer_type` reports. Standard output is buffered without saying so. */
  buffering: Buffering = 'unbuffered';
  bufferSize = 0;
  private opened: DescriptorStream | undefined = undefined;
  private access: HandleMode = parseMode('');
  private path: Str = null;
  private processId: Int = 0;

  /** A handle on a descriptor that is already open, and that stays open. */
  static borrowing(descriptor: number, mode: Str, buffering: Buffering = 'unbuffered'): FileHandle {
    const handle = new FileHandle();
    handle.attach(new DescriptorStream(descriptor, 'borrowed'), parseMode(textOf(mode))).buffering =
      buffering;
    return handle;
  }

  override init(): void {}

  override get stream(): DescriptorStream | undefined {
    return this.opened;
  }

  override get descriptor(): number {
    return this.opened?.descriptor ?? -1;
  }

  protected override get label(): string {
    if (this.path !== null) return textOf(this.path);
    return this.opened === undefined ? this.type.name : `descriptor ${this.descriptor}`;
  }

  override getBool(): boolean {
    this.catchUp();
    return !this.isAtEnd;
  }

  override getIntegerKeyedInt(key: Int): Int {
    this.catchUp();
    return key === 0 ? this.processId : 0;
  }

  override setIntegerKeyedInt(key: Int, value: Int): void {
    if (key === 0) this.processId = value;
  }

  override clone(): Pmc {
    this.catchUp();
    const copy = new FileHandle();
    this.copySettingsTo(copy);
    copy.path = this.path;
    copy.processId = this.processId;
    copy.exitStatus = this.exitStatus;
    if (this.opened !== undefined) copy.attach(this.opened, this.access).handleCount++;
    return copy;
  }

  /** A null path or mode stands for the one last used. */
  open(newPath: Str, newMode: Str): this {
    if (this.opened !== undefined) throw ioError('Cannot reopen already open FileHandle');
    const path = newPath ?? this.path;
    if (path === null) throw ioError('Cannot open FileHandle, no path');
    const mode = newMode ?? this.mode ?? 'r';
    const access = parseMode(textOf(mode));
    this.attach(access.pipe ? this.openPipe(textOf(path), access) : openFile(textOf(path), access), access);
    if (access.binary) this.setEncoding('binary');
    this.path = path;
    this.mode = mode;
    this.buffering = 'full-buffered';
    return this;
  }

  override close(): number {
    const stream = this.opened;
    stream?.prepareToClose();
    if (stream === undefined || stream.kind === 'borrowed') return -1;
    this.opened = undefined;
    const end = --stream.handleCount === 0 ? stream.close() : undefined;
    if (end !== undefined) this.exitStatus = end.signal === 0 ? end.exitCode : 1;
    return 0;
  }

  flush(): void {
    if (this.opened === undefined) throw ioError('Cannot flush a closed handle');
    this.opened.flush();
  }

  setBuffering(name: string): void {
    if (!isBuffering(name)) throw ioError(`Unknown buffering type ${name}`);
    this.buffering = name;
    if (this.opened === undefined) return;
    this.opened.flush();
    this.opened.buffering = name;
  }

  /** Reads the whole of another file, in this handle's encoding. */
  readFile(path: Str): Str {
    if (this.opened !== undefined)
      throw ioError('Cannot readall on a new file from an already open filehandle');
    const file = new FileHandle();
    file.setEncoding(this.encodingName);
    file.open(path, 'r');
    try {
      return file.readRest();
    } finally {
      file.close();
    }
  }

  protected override streamFor(access: 'read' | 'write'): DescriptorStream {
    if (this.opened !== undefined && (access === 'write' ? this.access.write : this.access.read))
      return this.opened;
    const subject = `IO PMC ${this.access.pipe ? 'Pipe' : 'FileHandle'}`;
    if (this.opened === undefined) throw ioError(`${subject} is not open`);
    throw ioError(`${subject} is not in mode ${access === 'read' ? 1 : 2}`);
  }

  private attach(stream: DescriptorStream, access: HandleMode): DescriptorStream {
    this.opened = stream;
    this.access = access;
    if (access.read) {
      this.buffering = 'full-buffered';
      this.bufferSize = Math.max(this.bufferSize, LEAST_BUFFER_SIZE);
    }
    return stream;
  }

  private openPipe(command: string, access: HandleMode): DescriptorStream {
    if (access.read === access.write) {
      throw ioError(`Invalid pipe mode: ${modeFlags(access).toString(16).toUpperCase()}`);
    }
    flushAll();
    const pipe = tryHost(
      () => vm.host.openPipe(command, access.read ? 'read' : 'write'),
      (text) => {
        throw ioError(`Error executing process: ${text}`);
      },
    );
    this.processId = pipe.processId;
    return new DescriptorStream(pipe.descriptor, 'pipe');
  }
}

function openFile(path: string, access: HandleMode): DescriptorStream {
  const { read, write, append, truncate } = access;
  if (!read && !write) throw invalidOperation('Invalid mode for file open');
  const descriptor = tryHost(
    () => vm.host.open(path, { read, write, append, truncate }),
    (text, number) => {
      throw ioError(`Unable to open filehandle from path '${path}': ${text}(${number})`);
    },
  );
  return new DescriptorStream(descriptor, 'file');
}

/** A line without its ending, or the null PMC at the end of the input. */
function readLineInteractively(handle: FileHandle, prompt: Str): Arguments {
  if (prompt !== null) {
    flushAll();
    succeeds(() => vm.host.write(2, encodeString(prompt)));
  }
  const line = handle.readLine();
  if (textOf(line) === '') return { signature: Signature.of('P'), values: [PMCNULL] };
  const text = textOf(line).replace(/[\r\n]+$/, '');
  return { signature: Signature.of('S'), values: [makeString(text, encodingOf(line))] };
}

/** An offset that comes in two registers. Parrot gives the lower one 31 bits. */
export function joinOffset(high: Int, low: Int): Int {
  return orInt(shiftLeftInt(high, 31), low);
}

export const fileHandleType = definePmc(FileHandle, {
  name: 'FileHandle',
  methods: handleMethods({
    open: method(['S?', 'S?'], 'P', (self, path, mode) => self.open(path ?? null, mode ?? null)),
    is_closed: method([], 'B', (self) => self.stream === undefined),
    readline_interactive: method(['S?'], '*', (self, prompt) => readLineInteractively(self, prompt ?? null)),
    readall: method(['S?'], 'S', (self, path) =>
      path === undefined ? self.readRest() : self.readFile(path),
    ),
    flush: method([], '', (self) => self.flush()),
    print: method(['P'], 'I', (self, value) => self.write(value.getString())),
    buffer_type: method(['S?'], 'S', (self, name) => {
      if (name !== undefined) self.setBuffering(textOf(name));
      return self.buffering;
    }),
    buffer_size: method(['I?'], 'I', (self, size) => {
      self.bufferSize = Math.max(self.bufferSize, Number(size ?? 0));
      return self.bufferSize;
    }),
    mode: method([], 'S', (self) => self.mode),
    eof: method([], 'B', (self) => self.isAtEnd),
    handle: method([], 'I', (self) => self.descriptor),
    exit_status: method([], 'I', (self) => self.exitStatus),
    tell: method([], '*', (self) => positionResults(self.stream?.position ?? 0)),
    seek: method(['I', 'I', 'I?'], '', (self, whence, low, high) => {
      const offset = high === undefined ? low : joinOffset(high, low);
      if (self.seek(Number(offset), Number(whence)) < 0) throw ioError('seek failed: -1');
    }),
    peek: method([], 'S', (self) => self.peek()),
    // Parrot accepts these two and goes on blocking.
    setasync: method([], '', () => undefined),
    setblocking: method([], '', () => undefined),
  }),
});
