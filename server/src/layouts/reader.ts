// Bytes -> values.
import { countOf, fieldError, type LayoutError } from './errors';
import { getFloat, getInteger, isZeroElement } from './numbers';
import {
  type ArrayType,
  type FieldPath,
  type FieldType,
  type Length,
  MAX_BYTES,
  MAX_VALUES,
  type RecordType,
  roundUp,
  type StringType,
} from './types';

/** An integer is a `bigint`, a float a `number`, text a `string`, and any other string a `Uint8Array`. */
export type Value = bigint | number | string | Uint8Array | Value[] | RecordValue;
export type RecordValue = Map<string, Value>;

export interface Input {
  /** Where the record starts in its buffer or file, for messages. */
  readonly origin: number;
  /** The bytes from there on: at least `count`, or all that there are. They are good until the next call. */
  peek(count: number): Uint8Array;
}

export interface ReadResult {
  readonly record: RecordValue;
  /** In bytes, to the end of its fields or of its furthest string. */
  readonly size: number;
}

// Empty elements take no input, and strings at offsets can overlap, so either could turn a few bytes into
// gigabytes. A read may therefore make only so much for each byte that it has reached, beyond a small allowance.
const FREE_VALUES = 10_000;
const VALUES_PER_BYTE = 32;
const FREE_STRING_BYTES = 2 ** 20;
const STRING_BYTES_PER_BYTE = 16;

export function readRecord(name: string, type: RecordType, input: Input): ReadResult {
  const reader = new Reader(name, input);
  const record = reader.record(type);
  return { record, size: reader.reached };
}

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The description's parser has made sure that the path leads to an integer. */
function integerAt(record: RecordValue, path: FieldPath): bigint {
  return path.reduce<Value | undefined>((value, name) => (value as RecordValue).get(name), record) as bigint;
}

class Reader {
  /** How many bytes of the input the record is known to cover. */
  reached = 0;
  /** Of the next field, in bits. */
  private position = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private valuesMade = 0;
  private stringBytesMade = 0;
  private readonly trail: (string | number)[];

  constructor(
    name: string,
    private readonly input: Input,
  ) {
    this.trail = [name];
  }

  record({ fields }: RecordType): RecordValue {
    const record: RecordValue = new Map();
    for (const field of fields) {
      if (field.kind === 'named') record.set(field.name, this.part(field.name, field.type, record));
      else this.advance(field.bits);
    }
    return record;
  }

  /** A field or an element. `siblings` has the fields that its counts and offsets name. */
  private part(step: string | number, type: FieldType, siblings: RecordValue): Value {
    this.trail.push(step);
    this.countValue();
    const value = this.value(type, siblings);
    this.trail.pop();
    return value;
  }

  private value(type: FieldType, siblings: RecordValue): Value {
    const start = this.position;
    switch (type.kind) {
      case 'integer':
        this.advance(type.bits);
        return getInteger(this.bytes, start, type);
      case 'float':
        this.advance(type.bits);
        return getFloat(this.bytes, start, type);
      case 'string':
        return this.string(type, siblings);
      case 'array':
        return this.array(type, siblings);
      case 'record':
        return this.record(type);
    }
  }

  private array({ element, length }: ArrayType, siblings: RecordValue): Value[] {
    const items: Value[] = [];
    if (length.kind === 'zeroEnded') {
      while (!this.skipsZero(element, items.length)) items.push(this.part(items.length, element, siblings));
    } else {
      const count = this.count(length, siblings);
      // A false count fails here, before anything is made for it.
      this.require(this.position / 8, (count * BigInt(element.bits ?? 0) + 7n) / 8n);
      while (items.length < count) items.push(this.part(items.length, element, siblings));
    }
    this.position = roundUp(this.position, 8);
    return items;
  }

  private skipsZero(element: FieldType, index: number): boolean {
    const start = this.position;
    this.trail.push(index);
    this.advance(element.bits ?? 0);
    this.trail.pop();
    if (isZeroElement(this.bytes, start, element)) return true;
    this.position = start;
    return false;
  }

  private string({ content, length, at }: StringType, siblings: RecordValue): Value {
    const start = at === undefined ? this.position / 8 : this.offsetIn(at, siblings);
    const size = length.kind === 'zeroEnded' ? this.sizeWithZero(start) : this.count(length, siblings);
    this.require(start, size);
    const stored = this.bytes.subarray(start, start + Number(size));
    if (at === undefined) this.position += 8 * stored.length;
    else this.countStringBytes(start, stored.length);
    const keepsZeros = content === 'bytes' && length.kind !== 'zeroEnded';
    const zero = keepsZeros ? -1 : stored.indexOf(0);
    const kept = zero < 0 ? stored : stored.subarray(0, zero);
    return content === 'text' ? this.decode(kept, start) : new Uint8Array(kept);
  }

  private decode(bytes: Uint8Array, start: number): string {
    try {
      return UTF8.decode(bytes);
    } catch {
      throw this.error(start, 'the text is not valid UTF-8');
    }
  }

  private sizeWithZero(start: number): number {
    for (let end = start; end < MAX_BYTES && this.has(end + 1); end++) {
      if (this.bytes[end] === 0) return end + 1 - start;
    }
    throw this.error(start, 'no zero ends the string');
  }

  private count(length: Exclude<Length, { kind: 'zeroEnded' }>, siblings: RecordValue): bigint {
    if (length.kind === 'fixed') return BigInt(length.count);
    const count = integerAt(siblings, length.by);
    if (count < 0n) throw this.error(this.offset, `its count '${length.by.join('.')}' is ${count}`);
    return count;
  }

  private offsetIn(path: FieldPath, siblings: RecordValue): number {
    const offset = integerAt(siblings, path);
    if (offset < 0n || offset > MAX_BYTES || !this.has(Number(offset)))
      throw this.error(
        this.offset,
        `its offset '${path.join('.')}' is ${offset}, which is outside the input`,
      );
    return Number(offset);
  }

  private get offset(): number {
    return Math.floor(this.position / 8);
  }

  private advance(bits: number): void {
    const start = this.offset;
    this.require(start, Math.ceil((this.position + bits) / 8) - start);
    this.position += bits;
  }

  private require(start: number, size: number | bigint): void {
    const end = start + Number(size);
    if (end > MAX_BYTES)
      throw this.error(start, `needs ${countOf(size, 'byte')}, but a record can have only ${MAX_BYTES}`);
    if (!this.has(end))
      throw this.error(
        start,
        `needs ${countOf(size, 'byte')}, but the input has ${this.bytes.length - start} left`,
      );
    this.reached = Math.max(this.reached, end);
  }

  /** It asks for no more than it needs, as a pipe or a socket would wait for the rest. */
  private has(count: number): boolean {
    if (this.bytes.length < count) this.bytes = this.input.peek(count);
    return this.bytes.length >= count;
  }

  private countValue(): void {
    this.valuesMade++;
    if (this.valuesMade > MAX_VALUES)
      throw this.error(this.offset, `a record can have only ${MAX_VALUES} values`);
    if (this.valuesMade > FREE_VALUES + VALUES_PER_BYTE * this.reached)
      throw this.error(this.offset, `too many values for ${countOf(this.reached, 'byte')} of input`);
  }

  private countStringBytes(start: number, size: number): void {
    this.stringBytesMade += size;
    if (this.stringBytesMade > FREE_STRING_BYTES + STRING_BYTES_PER_BYTE * this.reached)
      throw this.error(start, `too many overlapping strings for ${countOf(this.reached, 'byte')} of input`);
  }

  private error(offset: number, problem: string): LayoutError {
    return fieldError('input', this.trail, this.input.origin + offset, problem);
  }
}
