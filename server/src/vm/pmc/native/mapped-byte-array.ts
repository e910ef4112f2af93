import { vm } from '../../current';
import { ExceptionType, invalidOperation, outOfBounds, ParrotError } from '../../errors';
import { fileOperation, tryHost } from '../../io/system-errors';
import { decodeBytes, requireEncoding } from '../../strings/encodings';
import { andInt, type Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { Pmc } from '../pmc';
import { charactersIn } from '../strings/byte-buffer';
import { definePmc } from '../type';

const READ_CHUNK = 2 ** 20;

function readAll(descriptor: number): Uint8Array {
  const bytes = new Uint8Array(vm.host.seek(descriptor, 0, 'end'));
  vm.host.seek(descriptor, 0, 'start');
  for (let filled = 0; filled < bytes.length;) {
    const chunk = vm.host.read(descriptor, Math.min(READ_CHUNK, bytes.length - filled));
    if (chunk.length === 0) return bytes.subarray(0, filled);
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

function openExisting(path: string, write: boolean): number {
  const open = (): number => {
    // Opening it for writing would make a missing file.
    vm.host.status(path);
    return vm.host.open(path, { read: true, write, append: false, truncate: false });
  };
  return tryHost(open, () => {
    throw invalidOperation(`cannot open file '${path}'`);
  });
}

/** Node can't map a file, so this reads all of it, and writes each change through. */
export class MappedByteArray extends Pmc {
  bytes: Uint8Array = new Uint8Array(0);
  /** Only a file that can be written stays open. */
  private descriptor: number | undefined;

  override initPmc(path: Pmc): void {
    if (!path.isa('String')) {
      const message = '*feature unknown or not implemented yet* not implemented in this platform';
      throw new ParrotError(ExceptionType.Unimplemented, message);
    }
    this.open(textOf(path.getString()), 'r');
  }

  open(path: string, mode: string): void {
    if (!/^[rw]+$/.test(mode)) throw invalidOperation('invalid open mapped mode');
    const isWritable = mode.includes('w');
    const descriptor = openExisting(path, isWritable);
    this.close();
    this.descriptor = descriptor;
    try {
      this.bytes = fileOperation('mmap', () => readAll(descriptor));
    } finally {
      if (!isWritable || this.bytes.length === 0) this.closeFile();
    }
    if (this.bytes.length === 0) throw invalidOperation('mmap failed: Invalid argument');
  }

  /** Says whether a file was mapped. */
  close(): boolean {
    const wasMapped = this.getBool();
    this.closeFile();
    this.bytes = new Uint8Array(0);
    return wasMapped;
  }

  override getBool(): boolean {
    return this.bytes.length > 0;
  }

  override elements(): number {
    return this.bytes.length;
  }

  override getIntegerKeyedInt(position: Int): Int {
    return this.bytes[this.checked(position)];
  }

  override setIntegerKeyedInt(position: Int, value: Int): void {
    const index = this.checked(position);
    const { descriptor } = this;
    if (descriptor === undefined) throw invalidOperation('The file is mapped for reading only');
    const byte = Uint8Array.of(Number(andInt(value, 0xff)));
    fileOperation('write', () => {
      vm.host.seek(descriptor, index, 'start');
      vm.host.write(descriptor, byte);
    });
    this.bytes.set(byte, index);
  }

  text(position: number, byteCount: number, encodingName: Str): Str {
    const encoding = requireEncoding(encodingName);
    const end = position + byteCount;
    if (position < 0 || byteCount < 0 || end > this.bytes.length) throw outOfBounds('index out of bounds');
    return decodeBytes(this.bytes.subarray(position, end), encoding);
  }

  private checked(position: Int): number {
    if (!this.getBool()) throw invalidOperation('not mapped');
    if (position < 0 || position >= this.bytes.length) throw outOfBounds('index out of bounds');
    return Number(position);
  }

  private closeFile(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fileOperation('close', () => vm.host.close(descriptor));
  }
}

export const mappedByteArrayType = definePmc(MappedByteArray, {
  name: 'MappedByteArray',
  provides: ['scalar'],
  methods: {
    supported: method([], 'I', () => 1),
    open: method(['S', 'S?'], '', (self, path, mode) => self.open(textOf(path), textOf(mode ?? 'r'))),
    close: method([], 'I', (self) => (self.close() ? 0 : 1)),
    get_string: method(['I', 'I', 'S'], 'S', (self, position, byteCount, encoding) =>
      self.text(Number(position), Number(byteCount), encoding),
    ),
    get_chars: method(['I', 'I', 'S'], 'S', (self, position, count, encoding) =>
      charactersIn(self.bytes, position, count, encoding),
    ),
    get_utf8: method(['I', 'I'], 'S', (self, position, count) =>
      charactersIn(self.bytes, position, count, 'utf8'),
    ),
  },
});
