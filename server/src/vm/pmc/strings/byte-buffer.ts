import { invalidOperation, outOfBounds } from '../../errors';
import { Block, Pointer } from '../../native/memory';
import { decodeBytes, decodePrefix, encodeString, requireEncoding } from '../../strings/encodings';
import { andInt, type Int } from '../../values/int';
import { encodingOf, type Str } from '../../values/string';
import { ArrayIterator } from '../collections/array-iterator';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

const NO_BYTES = new Uint8Array(0);

export class ByteBuffer extends Pmc {
  /** Zero beyond `size`. */
  private storage: Uint8Array = NO_BYTES;
  private size = 0;
  /** Holds the content from when something points to it until its size changes. */
  block: Block | undefined;

  /** A view of the content, good until the size next changes. */
  get bytes(): Uint8Array {
    return this.block?.read(0, this.size) ?? this.storage.subarray(0, this.size);
  }

  get pointer(): Pointer {
    if (this.size === 0) return Pointer.NULL;
    this.block ??= new Block(this.bytes);
    return new Pointer(this.block);
  }

  override getPointer(): number {
    return this.pointer.exposedAddress();
  }

  /** The buffer takes the array over. */
  setBytes(bytes: Uint8Array): void {
    this.leaveBlock();
    this.storage = bytes;
    this.size = bytes.length;
  }

  override elements(): number {
    return this.size;
  }

  override setIntegerNative(size: Int): void {
    if (size < 0) throw outOfBounds('illegal argument');
    this.resize(Number(size));
  }

  override setStringNative(value: Str): void {
    this.setBytes(new Uint8Array(encodeString(value)));
  }

  override getIntegerKeyedInt(position: Int): Int {
    if (position < 0 || position >= this.size) return 0;
    return this.block === undefined
      ? this.storage[Number(position)]
      : this.block.read(Number(position), 1)[0];
  }

  override setIntegerKeyedInt(position: Int, value: Int): void {
    if (position < 0) throw invalidOperation('Negative position not allowed');
    if (position >= this.size) this.resize(Number(position) + 1);
    const byte = Number(andInt(value, 0xff));
    if (this.block === undefined) this.storage[Number(position)] = byte;
    else this.block.write(Number(position), Uint8Array.of(byte));
  }

  override pushInteger(value: Int): void {
    this.setIntegerKeyedInt(this.size, value);
  }

  override getIter(): Pmc {
    return new ArrayIterator(this);
  }

  /** Takes the content back from the block, whose pointers then lead nowhere. */
  private leaveBlock(): void {
    if (this.block === undefined) return;
    if (this.block.isNative) this.storage = this.bytes;
    this.block.free();
    this.block = undefined;
  }

  private resize(size: number): void {
    if (size !== this.size) this.leaveBlock();
    if (size < this.size) this.storage.fill(0, size, this.size);
    if (size > this.storage.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.storage.length));
      larger.set(this.storage);
      this.storage = larger;
    }
    this.size = size;
  }
}

/** `count` characters from a position in bytes; a negative count takes all that are whole. */
export function charactersIn(bytes: Uint8Array, position: Int, count: Int, encodingName: Str): Str {
  const encoding = requireEncoding(encodingName);
  if (position < 0 || position > bytes.length) throw outOfBounds('index out of bounds');
  const limit = count < 0 ? Infinity : Number(count);
  const characters = decodePrefix(bytes.subarray(Number(position)), encoding, limit);
  if (characters.length < count) throw outOfBounds('index out of bounds');
  return characters;
}

export const byteBufferType = definePmc(ByteBuffer, {
  name: 'ByteBuffer',
  methods: {
    get_string: method(['S'], 'S', (self, name) => decodeBytes(self.bytes, requireEncoding(name))),
    get_string_as: method(['S?'], 'S', (self, model) => decodeBytes(self.bytes, encodingOf(model ?? null))),
    get_chars: method(['I', 'I', 'S'], 'S', (self, position, count, name) =>
      charactersIn(self.bytes, position, count, name),
    ),
  },
});
