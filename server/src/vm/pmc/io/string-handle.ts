import { type Buffering, isBuffering } from '../../io/descriptor-stream';
import { MemoryStream } from '../../io/memory-stream';
import { ioError } from '../../io/system-errors';
import { type EncodingName, type Str, textOf } from '../../values/string';
import { handleMethods } from '../async/handle-methods';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Handle, positionResults } from './handle';

/** A handle on text in memory. It reads and writes in any mode, and keeps its content when closed. */
class StringHandle extends Handle {
  buffering: Buffering = 'unbuffered';
  protected override encoding: EncodingName | undefined = 'ascii';
  private content: MemoryStream | undefined = undefined;

  override init(): void {}

  override get stream(): MemoryStream | undefined {
    return this.content;
  }

  override getBool(): boolean {
    this.catchUp();
    return this.content !== undefined;
  }

  override clone(): Pmc {
    this.catchUp();
    const copy = new StringHandle();
    this.copySettingsTo(copy);
    copy.buffering = this.buffering;
    copy.content = this.content?.copy();
    return copy;
  }

  open(mode: Str): this {
    this.mode = mode ?? 'r';
    this.streamFor('write').seek(0, 0);
    return this;
  }

  override close(): number {
    this.content?.seek(0, 0);
    return 1;
  }

  /** Implements `flush`, which empties a StringHandle. */
  discardContent(): void {
    if (this.content === undefined) throw ioError('Cannot flush a closed handle');
    this.content = undefined;
  }

  /** Gets the buffer's size, or sets it. Setting it has no effect once the handle has content. */
  bufferSize(size: number | undefined): number {
    if (size !== undefined) this.content ??= new MemoryStream(size);
    return this.content?.capacity ?? 0;
  }

  protected override streamFor(access: 'read' | 'write'): MemoryStream {
    const stream = this.content ?? new MemoryStream();
    if (access === 'write') this.content = stream;
    return stream;
  }
}

export const stringHandleType = definePmc(StringHandle, {
  name: 'StringHandle',
  methods: handleMethods({
    open: method(['S?', 'S?'], 'P', (self, _name, mode) => self.open(mode ?? null)),
    set_mode: method(['S'], '', (self, mode) => (self.mode = mode ?? self.mode)),
    is_closed: method([], 'B', (self) => self.stream === undefined),
    readall: method(['S?'], 'S', (self) => self.readRest()),
    flush: method([], '', (self) => self.discardContent()),
    print: method(['P'], '', (self, value) => self.write(value.getString())),
    puts: method(['S'], 'I', (self, value) => self.write(value)),
    buffer_type: method(['S?'], 'S', (self, name) => {
      const wanted = textOf(name ?? null);
      if (isBuffering(wanted)) self.buffering = wanted;
      return self.buffering;
    }),
    buffer_size: method(['I?'], 'I', (self, size) =>
      self.bufferSize(size === undefined ? size : Number(size)),
    ),
    mode: method([], 'S', (self) => self.mode),
    eof: method([], 'B', (self) => self.stream?.isAtEnd ?? false),
    tell: method([], '*', (self) => positionResults(self.stream?.fetchedPosition ?? 0)),
    seek: method(['I', 'I'], '', (self, whence, offset) => self.seek(Number(offset), Number(whence))),
    peek: method([], 'S', (self) => self.peek()),
  }),
});
