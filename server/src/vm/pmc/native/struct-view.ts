import { vm } from '../../current';
import { ExceptionType, invalidOperation, outOfBounds, ParrotError } from '../../errors';
import { newCString, readCString } from '../../native/c-strings';
import { alignUp, POINTER_SIZE } from '../../native/data-types';
import { handleOf, handleOfString, pmcWithHandle, stringWithHandle } from '../../native/handles';
import { Block, nullDereference, Pointer } from '../../native/memory';
import { bytesOfInteger } from '../../native/numbers';
import { registerTypeOf } from '../../native/signature';
import type { RegisterType } from '../../../unit/operand';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { restOfKey } from '../key';
import { method } from '../method';
import { Pmc } from '../pmc';
import { ByteBuffer } from '../strings/byte-buffer';
import { definePmc } from '../type';
import { type Field, readFloat, readInteger, type Slot, writeFloat, writeInteger } from './field';
import { pointerOf } from './pointer-holder';
import { pointing, Ptr, PtrBuf, PtrObj } from './pointers';
import { layOutView, type ViewLayout } from './view-layout';

const TYPE_WORDS = { I: 'integer', N: 'number', S: 'string' } as const;

function valueTypeOf({ type }: Field): RegisterType {
  return type.kind === 'bits' ? 'I' : registerTypeOf(type);
}

/** In bytes, where 0 means unknown. */
function statedSizeOf(buffer: Pmc): number {
  return Number(buffer instanceof ByteBuffer ? buffer.elements() : buffer.getInteger());
}

/** The layout of a C struct or union, apart from any memory. Its key is `[pointer; field number]`. */
export class StructView extends Pmc {
  constructor(public layout: ViewLayout = { fields: [], size: 0, alignment: 1, shape: [] }) {
    super();
  }

  get alignedSize(): number {
    return alignUp(this.layout.size, this.layout.alignment);
  }

  override init(): void {
    throw invalidOperation('Meaningless creation of StructView without initializer');
  }

  override initPmc(shape: Pmc): void {
    this.layout = layOutView(shape);
  }

  override clone(): Pmc {
    return new StructView(this.layout);
  }

  override getInteger(): Int {
    return this.layout.size;
  }

  override getIntegerKeyed(key: Pmc): Int {
    return readInteger(this.slotHolding('I', key));
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    writeInteger(this.slotHolding('I', key), value);
  }

  override getNumberKeyed(key: Pmc): number {
    return readFloat(this.slotHolding('N', key));
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    writeFloat(this.slotHolding('N', key), value);
  }

  override getStringKeyed(key: Pmc): Str {
    const { field, pointer } = this.slotHolding('S', key);
    const stored = pointer.readPointer();
    return field.type.name === 'cstr' ? readCString(stored) : stringWithHandle(stored.address);
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    const { field, pointer } = this.slotHolding('S', key);
    if (field.type.name === 'cstr') pointer.writePointer(newCString(value));
    else pointer.write(bytesOfInteger(handleOfString(value), POINTER_SIZE));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    const { field, pointer } = this.slotFor(key);
    const valueType = valueTypeOf(field);
    if (valueType === 'I') return vm.boxInteger(this.getIntegerKeyed(key));
    if (valueType === 'N') return vm.boxNumber(this.getNumberKeyed(key));
    if (valueType === 'S') return vm.boxString(this.getStringKeyed(key));
    if (field.type.name === 'PMC') return pmcWithHandle(pointer.readPointer().address);
    if (field.type.name !== 'sized') return pointing(new Ptr(), pointer.readPointer());
    const bytes = pointing(new PtrBuf(), pointer);
    bytes.size = field.size;
    return bytes;
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    const { field, pointer } = this.slotFor(key);
    const valueType = valueTypeOf(field);
    if (valueType === 'I') this.setIntegerKeyed(key, value.getInteger());
    else if (valueType === 'N') this.setNumberKeyed(key, value.getNumber());
    else if (valueType === 'S') this.setStringKeyed(key, value.getString());
    else if (field.type.name === 'PMC') pointer.write(bytesOfInteger(handleOf(value), POINTER_SIZE));
    else if (field.type.name !== 'sized') pointer.writePointer(pointerOf(value));
    else pointer.write(pointerOf(value).read(Math.min(field.size, statedSizeOf(value) || Infinity)));
  }

  /** Zeroed memory for one struct, or for an array of them. */
  allocate(count: Int | undefined): Pmc {
    const size = count === undefined ? this.layout.size : this.alignedSize * Number(count);
    return this.describing(new PtrObj(), new Pointer(Block.ofSize(size)));
  }

  elementOf(array: Pmc, index: number): Pmc {
    const start = this.startOf(array, this.layout.size * index, 'struct array');
    return this.describing(new Ptr(), start.plus(this.alignedSize * index));
  }

  slotIn(buffer: Pmc, index: number): Slot {
    const { fields, size } = this.layout;
    if (index < 0 || index >= fields.length) throw outOfBounds(`Struct index out of bounds (${index})`);
    return { field: fields[index], pointer: this.startOf(buffer, size, 'struct').plus(fields[index].offset) };
  }

  private describing(holder: Ptr, pointer: Pointer): Ptr {
    holder.fields = this.layout.fields;
    return pointing(holder, pointer);
  }

  private startOf(buffer: Pmc, neededSize: number, what: string): Pointer {
    const start = pointerOf(buffer);
    if (start.isNull) throw nullDereference();
    const size = statedSizeOf(buffer);
    if (size !== 0 && size < neededSize) {
      const message = `Buffer length too small for ${what} (at least ${neededSize} required, got ${size})`;
      throw new ParrotError(ExceptionType.BadBufferSize, message);
    }
    const { alignment } = this.layout;
    if (start.offset !== alignUp(start.offset, alignment)) {
      const address = start.address.toString(16);
      throw invalidOperation(
        `Attempt to dereference unaligned pointer (${address}, required alignment: ${alignment})`,
      );
    }
    return start;
  }

  private slotFor(key: Pmc): Slot {
    const index = restOfKey(key);
    if (index === null) throw invalidOperation("A StructView's key must be [pointer; field number]");
    return this.slotIn(key.getPmc(), Number(index.getInteger()));
  }

  private slotHolding(wanted: keyof typeof TYPE_WORDS, key: Pmc): Slot {
    const slot = this.slotFor(key);
    if (valueTypeOf(slot.field) === wanted) return slot;
    throw invalidOperation(`Not a valid ${TYPE_WORDS[wanted]} type (\`${slot.field.type.name}')`);
  }
}

function shapeOf({ layout }: StructView): Pmc {
  const shape = vm.newPmc('ResizableIntegerArray');
  for (const number of layout.shape) shape.pushInteger(number);
  return shape;
}

export const structViewType = definePmc(StructView, {
  name: 'StructView',
  provides: ['scalar'],
  methods: {
    size: method([], 'I', (self) => self.layout.size),
    align: method([], 'I', (self) => self.layout.alignment),
    aligned_size: method([], 'I', (self) => self.alignedSize),
    alloc: method(['I?'], 'P', (self, count) => self.allocate(count)),
    array_offs: method(['P', 'I'], 'P', (self, array, index) => self.elementOf(array, Number(index))),
    elt_offs: method(['P', 'I'], 'P', (self, buffer, index) =>
      pointing(new Ptr(), self.slotIn(buffer, Number(index)).pointer),
    ),
    get_shape: method([], 'P', shapeOf),
  },
});
