// Values -> bytes.
import { countOf, fieldError, type LayoutError, type Trail } from './errors';
import { isZeroElement, putFloat, putInteger, truncate } from './numbers';
import {
  type ArrayType,
  type FieldPath,
  type FieldType,
  type FloatType,
  type IntegerType,
  type Length,
  MAX_BYTES,
  MAX_VALUES,
  type RecordType,
  roundUp,
  type StringType,
} from './types';

/** How the writer looks into its caller's values. Undefined means a value of another kind, or a missing one. */
export interface ValueAccess<Given> {
  fields(value: Given): ((name: string) => Given | undefined) | undefined;
  elements(value: Given): { readonly count: number; at(index: number): Given | undefined } | undefined;
  integer(value: Given, type: IntegerType): bigint | undefined;
  float(value: Given): number | undefined;
  text(value: Given): string | undefined;
  bytes(value: Given): Uint8Array | undefined;
}

export interface Written {
  readonly bytes: Uint8Array;
  /** The parts of `bytes` that belong to the record. What lies between them is zero. */
  readonly ranges: readonly { readonly start: number; readonly end: number }[];
}

/** `origin` is where the record will start, for messages. */
export function writeRecord<Given>(
  name: string,
  type: RecordType,
  record: Given,
  access: ValueAccess<Given>,
  origin: number,
): Written {
  return new Writer(access, origin).write(name, type, record);
}

interface Place {
  readonly trail: Trail;
  /** In bits. */
  readonly position: number;
}

/** An integer field. One that was left out is filled in when a later field uses it as a count or an offset. */
interface Slot extends Place {
  readonly type: IntegerType;
  value: bigint | undefined;
}

/** The integers of a record, and of the records in it. */
type Scope = Map<string, Slot | Scope>;

/** A string that lies at an offset. It is placed once the size of the fields is known. */
interface DistantString extends Place {
  readonly offset: Slot;
  readonly content: Uint8Array;
  /** With the zeros that follow the content. */
  readonly size: number;
}

const UTF8 = new TextEncoder();

/** The description's parser has made sure that the path leads to an integer. */
function slotAt(scope: Scope, path: FieldPath): Slot {
  return path.reduce<Slot | Scope | undefined>((entry, name) => (entry as Scope).get(name), scope) as Slot;
}

class Writer<Given> {
  private bytes = new Uint8Array(64);
  /** Of the next field, in bits. */
  private position = 0;
  private valuesWritten = 0;
  private readonly leftOut: Slot[] = [];
  private readonly distantStrings: DistantString[] = [];

  constructor(
    private readonly access: ValueAccess<Given>,
    private readonly origin: number,
  ) {}

  write(name: string, type: RecordType, record: Given): Written {
    this.record(type, record, { trail: [name], position: 0 });
    const fieldsEnd = this.position / 8;
    const end = this.chooseOffsets(fieldsEnd);
    const unfilled = this.leftOut.find(({ value }) => value === undefined);
    if (unfilled !== undefined) throw this.error(unfilled, 'has no value');
    const ranges = [{ start: 0, end: fieldsEnd }, ...this.placeDistantStrings(fieldsEnd)];
    return { bytes: this.bytes.subarray(0, end), ranges };
  }

  private record({ fields }: RecordType, given: Given, place: Place): Scope {
    const valueOf = this.access.fields(given);
    if (valueOf === undefined) throw this.error(place, 'needs a hash');
    const scope: Scope = new Map();
    for (const field of fields) {
      if (field.kind === 'padding') {
        this.advance(field.bits, place);
      } else {
        const entry = this.part([...place.trail, field.name], field.type, valueOf(field.name), scope);
        if (entry !== undefined) scope.set(field.name, entry);
      }
    }
    return scope;
  }

  /** A field or an element. Gives what later counts and offsets may refer to. */
  private part(
    trail: Trail,
    type: FieldType,
    given: Given | undefined,
    scope: Scope,
  ): Slot | Scope | undefined {
    const place = { trail, position: this.position };
    this.valuesWritten++;
    if (this.valuesWritten > MAX_VALUES)
      throw this.error(place, `a record can have only ${MAX_VALUES} values`);
    if (type.kind === 'integer') return this.integer(type, given, place);
    if (given === undefined) throw this.error(place, 'has no value');
    if (type.kind === 'record') return this.record(type, given, place);
    if (type.kind === 'float') this.float(type, given, place);
    else if (type.kind === 'string') this.string(type, given, scope, place);
    else this.array(type, given, scope, place);
    return undefined;
  }

  private integer(type: IntegerType, given: Given | undefined, place: Place): Slot {
    const slot: Slot = { trail: place.trail, position: place.position, type, value: undefined };
    this.advance(type.bits, place);
    if (given === undefined) {
      this.leftOut.push(slot);
    } else {
      const value = this.access.integer(given, type);
      if (value === undefined) throw this.error(place, 'needs an integer');
      this.fill(slot, value);
    }
    return slot;
  }

  private fill(slot: Slot, value: bigint): void {
    const { type } = slot;
    if (truncate(value, type) !== value) {
      const room = countOf(type.bits, type.isSigned ? 'signed bit' : 'unsigned bit');
      throw this.error(slot, `${value} does not fit in ${room}`);
    }
    slot.value = value;
    putInteger(this.bytes, slot.position, type, value);
  }

  private float(type: FloatType, given: Given, place: Place): void {
    const value = this.access.float(given);
    if (value === undefined) throw this.error(place, 'needs a number');
    if (type.bits === 32 && Number.isFinite(value) && !Number.isFinite(Math.fround(value)))
      throw this.error(place, `${value} does not fit in a 32-bit float`);
    this.advance(type.bits, place);
    putFloat(this.bytes, place.position, type, value);
  }

  private array({ element, length }: ArrayType, given: Given, scope: Scope, place: Place): void {
    const items = this.access.elements(given);
    if (items === undefined) throw this.error(place, 'needs an array');
    const isZeroEnded = length.kind === 'zeroEnded';
    const wanted = isZeroEnded ? items.count : this.count(length, items.count, scope);
    if (items.count !== Number(wanted))
      throw this.error(place, `has ${countOf(items.count, 'element')}, but its count is ${wanted}`);
    for (let index = 0; index < items.count; index++) {
      const itemPlace = { trail: [...place.trail, index], position: this.position };
      const item = items.at(index);
      if (item === undefined) throw this.error(itemPlace, 'has no value');
      this.part(itemPlace.trail, element, item, scope);
      if (isZeroEnded && isZeroElement(this.bytes, itemPlace.position, element))
        throw this.error(itemPlace, 'is zero, which would end the array');
    }
    if (isZeroEnded) this.advance(element.bits ?? 0, place);
    this.position = roundUp(this.position, 8);
  }

  private string(type: StringType, given: Given, scope: Scope, place: Place): void {
    const { length, at } = type;
    const content = this.contentOf(type, given);
    if (content === undefined) throw this.error(place, 'needs a string');
    const endsAtZero = type.content !== 'bytes' || length.kind === 'zeroEnded';
    if (endsAtZero && content.includes(0)) throw this.error(place, 'holds a zero, which would end it');
    const wanted =
      length.kind === 'zeroEnded' ? content.length + 1 : this.count(length, content.length, scope);
    const size = Number(wanted);
    if (endsAtZero ? content.length > size : content.length !== size)
      throw this.error(place, `has ${countOf(content.length, 'byte')}, but its length is ${wanted}`);
    if (at === undefined) {
      this.advance(8 * size, place);
      this.bytes.set(content, place.position / 8);
    } else {
      this.distantStrings.push({ ...place, offset: slotAt(scope, at), content, size });
    }
  }

  private contentOf({ content }: StringType, given: Given): Uint8Array | undefined {
    if (content !== 'text') return this.access.bytes(given);
    const text = this.access.text(given);
    return text === undefined ? undefined : UTF8.encode(text);
  }

  /** The count that the layout calls for. A count field that was left out becomes `actual`. */
  private count(length: Exclude<Length, { kind: 'zeroEnded' }>, actual: number, scope: Scope): bigint {
    if (length.kind === 'fixed') return BigInt(length.count);
    const slot = slotAt(scope, length.by);
    if (slot.value !== undefined) return slot.value;
    this.fill(slot, BigInt(actual));
    return BigInt(actual);
  }

  /** A string whose offset was left out goes after everything else. Gives the size of the whole record. */
  private chooseOffsets(fieldsEnd: number): number {
    const withOffset = this.distantStrings.filter(({ offset }) => offset.value !== undefined);
    const without = this.distantStrings.filter(({ offset }) => offset.value === undefined);
    let end = fieldsEnd;
    for (const string of [...withOffset, ...without]) {
      if (string.offset.value === undefined) this.fill(string.offset, BigInt(end));
      const start = Number(string.offset.value);
      if (start < 0) throw this.error(string, `its offset is ${string.offset.value}`);
      end = Math.max(end, start + string.size);
      this.reserve(end, string);
    }
    return end;
  }

  /** Strings may overlap each other and the fields, but only where they have the same bytes. */
  private placeDistantStrings(fieldsEnd: number): Written['ranges'] {
    const inOrder = this.distantStrings.toSorted((a, b) => Number(a.offset.value) - Number(b.offset.value));
    let filledTo = fieldsEnd;
    return inOrder.map((string) => {
      const { content, size } = string;
      const start = Number(string.offset.value);
      const end = start + size;
      const shared = this.bytes.subarray(start, Math.min(end, filledTo));
      if (shared.some((byte, index) => byte !== (content[index] ?? 0)))
        throw this.error({ trail: string.trail, position: 8 * start }, 'overlaps other data');
      this.bytes.set(content, start);
      filledTo = Math.max(filledTo, end);
      return { start, end };
    });
  }

  private advance(bits: number, place: Place): void {
    this.position += bits;
    this.reserve(Math.ceil(this.position / 8), place);
  }

  private reserve(size: number, place: Place): void {
    if (size > MAX_BYTES) throw this.error(place, `a record can have only ${MAX_BYTES} bytes`);
    if (size <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(size, 2 * this.bytes.length));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  private error({ trail, position }: Place, problem: string): LayoutError {
    return fieldError('request', trail, this.origin + Math.floor(position / 8), problem);
  }
}
