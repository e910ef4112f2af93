import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { Buffer, zlib, ZLIB_VERSION } from '../../host/platform';
import { crc32 } from '../../io/compression';
import { DescriptorStream } from '../../io/descriptor-stream';
import { parseMode } from '../../io/mode';
import { tryHost } from '../../io/system-errors';
import { decodeBytes, encodeString } from '../../strings/encodings';
import { type Str, textOf } from '../../values/string';
import { handleMethods } from '../async/handle-methods';
import { method } from '../method';
import { definePmc } from '../type';
import { Handle } from './handle';

/** The statuses of zlib. */
const Status = { Ok: 0, StreamError: -2 } as const;

/** Output is compressed once this many bytes are waiting. */
const MEMBER_SIZE = 1 << 24;

function libraryError(message: string): ParrotError {
  return new ParrotError(ExceptionType.LibraryError, message);
}

function bytesOf(value: Str): Uint8Array {
  return encodeString(value ?? '');
}

function inflating(inflate: () => Uint8Array): Uint8Array {
  try {
    return inflate();
  } catch {
    throw libraryError('input data corrupted');
  }
}

/** As with zlib, a file that is not compressed is read as it is, and one that is cut short as far as it goes. */
function contentOf(file: Uint8Array): Uint8Array {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  return inflating(() => zlib().gunzipSync(file, { finishFlush: zlib().constants.Z_SYNC_FLUSH }));
}

/** A gzip file is a series of members, so each flush can write a whole one. */
class GzipWriter {
  private waiting: Uint8Array[] = [];
  private waitingSize = 0;
  private hasMember = false;

  constructor(
    private readonly file: DescriptorStream,
    private readonly level: number | undefined,
  ) {}

  write(bytes: Uint8Array): void {
    this.waiting.push(bytes);
    this.waitingSize += bytes.length;
    if (this.waitingSize >= MEMBER_SIZE) this.flush();
  }

  flush(): void {
    if (this.hasMember && this.waitingSize === 0) return;
    this.file.writeBytes(zlib().gzipSync(Buffer.concat(this.waiting), { level: this.level }));
    this.file.flush();
    this.waiting = [];
    this.waitingSize = 0;
    this.hasMember = true;
  }

  close(): void {
    this.flush();
    this.file.close();
  }
}

/** Reads or writes a gzip file, and compresses strings. */
class GzipHandle extends Handle {
  private writer: GzipWriter | undefined = undefined;
  private unread: Uint8Array | undefined = undefined;
  private sawEnd = false;

  override init(): void {}

  override get isAtEnd(): boolean {
    return this.sawEnd;
  }

  override getBool(): boolean {
    this.catchUp();
    return !this.sawEnd;
  }

  /** A digit in the mode is the level of compression. */
  open(path: string, mode: string): this {
    const access = parseMode(mode);
    const fail = (): never => {
      throw libraryError('gzopen fails');
    };
    if (access.read === access.write || mode.includes('+')) fail();
    const descriptor = tryHost(() => vm.host.open(path, access), fail);
    this.close();
    const file = new DescriptorStream(descriptor, 'file');
    if (access.write) {
      const level = /\d/.exec(mode)?.[0];
      this.writer = new GzipWriter(file, level === undefined ? undefined : Number(level));
      return this;
    }
    try {
      this.unread = contentOf(file.readBytes(Infinity));
    } finally {
      file.close();
    }
    return this;
  }

  override close(): number {
    const { writer, unread } = this;
    this.writer = this.unread = undefined;
    this.sawEnd = false;
    writer?.close();
    return writer === undefined && unread === undefined ? Status.StreamError : Status.Ok;
  }

  flush(): number {
    this.writer?.flush();
    return this.writer === undefined ? Status.StreamError : Status.Ok;
  }

  override write(value: Str): number {
    if (this.writer === undefined) return 0;
    const bytes = bytesOf(value);
    this.writer.write(bytes);
    return bytes.length;
  }

  override read(count: number): Str {
    if (this.unread === undefined || count <= 0) return null;
    const bytes = this.unread.subarray(0, count);
    this.unread = this.unread.subarray(count);
    this.sawEnd = bytes.length < count;
    return bytes.length === 0 ? null : decodeBytes(bytes, 'binary');
  }
}

function uncompress(value: Str): Str {
  const bytes = inflating(() => zlib().inflateSync(bytesOf(value)));
  return decodeBytes(bytes, 'binary');
}

export const gzipHandleType = definePmc(GzipHandle, {
  name: 'GzipHandle',
  library: 'gziphandle',
  methods: handleMethods({
    open: method(['S', 'S?'], 'P', (self, path, mode) => self.open(textOf(path), textOf(mode ?? 'rb'))),
    eof: method([], 'B', (self) => self.isAtEnd),
    flush: method([], 'I', (self) => self.flush()),
    print: method(['P'], '', (self, value) => self.write(value.getString())),
    puts: method(['S'], 'I', (self, value) => self.write(value)),
    version: method([], 'S', () => ZLIB_VERSION),
    compress: method(['S'], 'S', (_self, value) => decodeBytes(zlib().deflateSync(bytesOf(value)), 'binary')),
    uncompress: method(['S'], 'S', (_self, value) => uncompress(value)),
    crc32: method(['I', 'S'], 'I', (_self, previous, value) =>
      crc32(Number(BigInt.asUintN(32, BigInt(previous))), bytesOf(value)),
    ),
  }),
});
