import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Stream } from '../../io/stream';
import { ioError } from '../../io/system-errors';
import { decodeBytes, encodeString, requireEncoding, transcode } from '../../strings/encodings';
import { shiftRightInt } from '../../values/int';
import { type EncodingName, makeString, type Str } from '../../values/string';
import { handleMethods } from '../async/handle-methods';
import { OperationQueue } from '../async/operation-queue';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** As a read count, this means all the bytes that are available. */
const ANY_COUNT = -1;
const NEWLINE = Uint8Array.of(10);

/** What FileHandle and StringHandle share: text in an encoding, over a stream of bytes. */
export class Handle extends Pmc {
  mode: Str = null;
  /** The encoding's name, as the program spelled it. */
  encodingName: Str = null;
  recordSeparator: Str = '\n';
  /** With no encoding, strings are written unconverted and read as ASCII. */
  protected encoding: EncodingName | undefined = undefined;
  private queue: OperationQueue | undefined = undefined;

  override init(): void {
    throw invalidOperation('Handle cannot be instantiated directly');
  }

  override initPmc(): void {
    throw invalidOperation('Handle cannot be instantiated directly');
  }

  /** None while the handle is closed. */
  get stream(): Stream | undefined {
    return undefined;
  }

  get descriptor(): number {
    return -1;
  }

  /** Its asynchronous operations. */
  get operations(): OperationQueue {
    return (this.queue ??= new OperationQueue(() => this.label));
  }

  /** What to call it in the name of a task. */
  protected get label(): string {
    return this.type.name;
  }

  /** Does the work of its asynchronous operations. Each synchronous use starts with this, to keep their order. */
  catchUp(): void {
    this.queue?.performAll();
  }

  get isAtEnd(): boolean {
    return this.stream?.isAtEnd ?? true;
  }

  /** Gives the status that the `close` method returns. */
  close(): number {
    throw this.unimplemented('close');
  }

  /** Throws unless the handle allows the access. */
  protected streamFor(access: 'read' | 'write'): Stream {
    throw this.unimplemented(access);
  }

  setEncoding(name: Str): void {
    this.encoding = name === null ? undefined : requireEncoding(name);
    this.encodingName = name;
    this.setRecordSeparator(this.recordSeparator);
  }

  setRecordSeparator(separator: Str): void {
    if (separator === null) throw invalidOperation('Record separator may not be null');
    this.recordSeparator = this.encoding === undefined ? separator : transcode(separator, this.encoding);
  }

  /** Gives the count of bytes. */
  write(value: Str): number {
    if (value === null || value.length === 0) return 0;
    const stream = this.streamFor('write');
    const { encoding } = this;
    const encoded = encoding === undefined || encoding === 'binary' ? value : transcode(value, encoding);
    if (typeof encoded === 'string') {
      stream.writeByteText(encoded);
      return encoded.length;
    }
    const bytes = encodeString(encoded);
    stream.writeBytes(bytes);
    return bytes.length;
  }

  writeBytes(buffer: Pmc, limit: number): number {
    if (buffer === PMCNULL) throw ioError('Attempt to read bytes from a null or invalid ByteBuffer');
    const size = Number(buffer.elements());
    const length = limit < 0 ? size : Math.min(limit, size);
    const bytes = new Uint8Array(length).map((_, index) => Number(buffer.getIntegerKeyedInt(index)));
    if (length > 0) this.streamFor('write').writeBytes(bytes);
    return length;
  }

  read(count: number): Str {
    if (count === 0) return null;
    const stream = this.streamFor('read');
    return stream.readCharacters(countFor(stream, count), this.encoding ?? 'ascii');
  }

  readBytes(count: number): Pmc {
    const buffer = vm.newPmc('ByteBuffer');
    if (count === 0) return buffer;
    const stream = this.streamFor('read');
    buffer.setStringNative(decodeBytes(stream.readBytes(countFor(stream, count)), 'binary'));
    return buffer;
  }

  /** For a built-in that looks at bytes before it takes them. Throws unless the handle can be read. */
  readableStream(): Stream {
    return this.streamFor('read');
  }

  readLine(separator = this.recordSeparator): Str {
    const encoding = this.encoding ?? 'ascii';
    return this.streamFor('read').readLine(separatorBytes(separator, encoding), encoding);
  }

  readRest(): Str {
    return this.streamFor('read').readRest(this.encoding ?? 'ascii');
  }

  /** The next byte, whatever the encoding. */
  peek(): Str {
    const byte = this.stream === undefined ? undefined : this.streamFor('read').peekByte();
    if (byte === undefined) return null;
    return makeString(String.fromCharCode(byte), byte < 0x80 ? 'ascii' : 'iso-8859-1');
  }

  seek(offset: number, whence: number): number {
    return this.stream?.seek(offset, whence) ?? -1;
  }

  tell(): number {
    return this.stream?.tell() ?? -1;
  }

  protected copySettingsTo(copy: Handle): void {
    copy.mode = this.mode;
    copy.encodingName = this.encodingName;
    copy.encoding = this.encoding;
    copy.recordSeparator = this.recordSeparator;
  }
}

function countFor(stream: Stream, count: number): number {
  if (count === ANY_COUNT) return stream.available();
  return count < 0 ? Infinity : count;
}

function separatorBytes(separator: Str, encoding: EncodingName): Uint8Array {
  const wanted = separator === null || separator.length === 0 ? '\n' : separator;
  if (encoding === 'ascii' || encoding === 'binary') return wanted === '\n' ? NEWLINE : encodeString(wanted);
  return encodeString(transcode(wanted, encoding));
}

/** What the `tell` methods return: the position, and its upper half. */
export function positionResults(position: number): Arguments {
  return { signature: Signature.of('II'), values: [position, shiftRightInt(position, 32)] };
}

export const handleType = definePmc(Handle, {
  name: 'Handle',
  provides: ['Handle'],
  methods: handleMethods({
    isatty: method([], 'B', (self) => self.descriptor >= 0 && vm.host.isTerminal(self.descriptor)),
    get_fd: method([], 'I', (self) => self.descriptor),
    read: method(['I'], 'S', (self, count) => self.read(Number(count))),
    readline: method(['S?'], 'S', (self, separator) => self.readLine(separator)),
    read_bytes: method(['I?'], 'P', (self, count) => self.readBytes(Number(count ?? ANY_COUNT))),
    write_bytes: method(['P', 'I'], 'I', (self, buffer, limit) => self.writeBytes(buffer, Number(limit))),
    close: method([], 'I', (self) => self.close()),
    record_separator: method(['S?'], 'S', (self, separator) => {
      if (separator !== undefined) self.setRecordSeparator(separator);
      return self.recordSeparator;
    }),
    encoding: method(['S?'], 'S', (self, name) => {
      if (name !== undefined) self.setEncoding(name);
      return self.encodingName;
    }),
  }),
});
