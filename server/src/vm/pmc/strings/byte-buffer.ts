import { invalidOperation, outOfBounds } from '../../errors';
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

  /** A view of the content, good until the size next changes. */
  get bytes(): Uint8Array {
    return this.storage.subarray(0, this.size);
  }

  /** The buffer takes the array over. */
  setBytes(bytes: Uint8Array): void {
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
    return position >= 0 && position < this.size ? this.storage[Number(position)] : 0;
  }

  override setIntegerKeyedInt(position: Int, value: Int): void {
    if (position < 0) throw invalidOperation('Negative position not allowed');
    if (position >= this.size) this.resize(Number(position) + 1);
    this.storage[Number(position)] = Number(andInt(value, 0xff));
  }

  override pushInteger(value: Int): void {
    this.setIntegerKeyedInt(this.size, value);
  }

  override getIter(): Pmc {
    return new ArrayIterator(this);
  }

  /** `count` characters from a position in bytes; a negative count takes all that are whole. */
  characters(position: Int, count: Int, encodingName: Str): Str {
    const encoding = requireEncoding(encodingName);
    if (position < 0 || position > this.size) throw outOfBounds('index out of bounds');
    const limit = count < 0 ? Infinity : Number(count);
    const characters = decodePrefix(this.bytes.subarray(Number(position)), encoding, limit);
    if (characters.length < count) throw outOfBounds('index out of bounds');
    return characters;
  }

  private resize(size: number): void {
    if (size < this.size) this.storage.fill(0, size, this.size);
    if (size > this.storage.length) {
      const larger = new Uint8Array(Math.max(size, 2 * this.storage.length));
      larger.set(this.storage);
      this.storage = larger;
    }
    this.size = size;
  }
}

export const byteBufferType = definePmc(ByteBuffer, {
  name: 'ByteBuffer',
  methods: {
    get_string: method(['S'], 'S', (self, name) => decodeBytes(self.bytes, requireEncoding(name))),
    get_string_as: method(['S?'], 'S', (self, model) => decodeBytes(self.bytes, encodingOf(model ?? null))),
    get_chars: method(['I', 'I', 'S'], 'S', (self, position, count, name) =>
      self.characters(position, count, name),
    ),
  },
});
