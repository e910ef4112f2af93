import { vm } from '../../current';
import { ExceptionType, invalidOperation, outOfBounds, ParrotError } from '../../errors';
import { newCString, readCString } from '../../native/c-strings';
import { type DataType, isInteger } from '../../native/data-types';
import { Block, nullDereference, Pointer } from '../../native/memory';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { OrderedHash } from '../collections/ordered-hash';
import { Key, restOfKey } from '../key';
import { PMCNULL } from '../null';
import { getProperty, setProperty } from '../objects/properties';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { type Field, readFloat, readInteger, type Slot, writeFloat, writeInteger } from './field';
import { asString, PointerHolder, pointerOf } from './pointer-holder';
import { pointing, Ptr } from './pointers';
import { layOutStruct, type StructLayout } from './struct-layout';

/** A C struct in memory that something else owns. */
export class UnManagedStruct extends PointerHolder {
  layout: StructLayout | undefined;
  size = 0;
  protected initializer: Pmc | undefined;
  private isBeingLaidOut = false;
  /** It leads back to itself, as the node of a linked list does. */
  private isRecursive = false;

  override initPmc(initializer: Pmc): void {
    if (initializer !== PMCNULL) this.setPmc(initializer);
  }

  override setPmc(initializer: Pmc): void {
    this.isBeingLaidOut = true;
    try {
      this.layout = layOutStruct(initializer, (typePmc, type) => this.nestedStructOf(typePmc, type));
    } finally {
      this.isBeingLaidOut = false;
    }
    this.initializer = initializer;
    if (this.layout.fields.length > 0) this.setIntegerNative(this.layout.size);
  }

  /** The same layout over other memory. */
  viewAt(pointer: Pointer): UnManagedStruct {
    const view = structAt(pointer);
    view.layout = this.layout;
    view.initializer = this.initializer;
    view.size = this.size;
    return view;
  }

  override clone(): Pmc {
    return this.viewAt(this.pointer);
  }

  override isEqual(other: Pmc): boolean {
    return other.type === this.type && this.pointer.isAt(pointerOf(other).address);
  }

  override defined(): boolean {
    return this.getBool();
  }

  override getInteger(): Int {
    return this.size;
  }

  override setIntegerNative(size: Int): void {
    this.size = Number(size);
  }

  override getIntegerKeyed(key: Pmc): Int {
    return readInteger(this.slotHolding('int', key, 'returning'));
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    writeInteger(this.slotHolding('int', key, 'setting'), value);
  }

  override getNumberKeyed(key: Pmc): number {
    return readFloat(this.slotHolding('float', key, 'returning'));
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    writeFloat(this.slotHolding('float', key, 'setting'), value);
  }

  override getStringKeyed(key: Pmc): Str {
    return readCString(this.slotHolding('string', key, 'returning').pointer.readPointer(), 'iso-8859-1');
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.slotHolding('string', key, 'setting').pointer.writePointer(newCString(value));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    const slot = this.slotAt(this.pointer, key);
    const { type, nested, signature } = slot.field;
    if (type.name === 'struct_ptr' && nested !== undefined) return nested.targetOf(slot.pointer);
    if (type.name !== 'func_ptr') {
      throw invalidOperation(`returning unhandled pmc type (${type.number}) in struct`);
    }
    const target = pointing(new Ptr(), slot.pointer.readPointer());
    if (signature === undefined) return target;
    const callable = vm.newPmc('NCI');
    callable.setPmcKeyedStr(signature.getString(), target);
    return callable;
  }

  /** The struct that the pointer stored at `link` leads to, which this one describes. */
  private targetOf(link: Pointer): UnManagedStruct {
    return this.isRecursive ? this.viewAt(link.readPointer()) : this.reachedThrough(link);
  }

  /** As on Parrot, the description itself comes to stand for the target. */
  protected reachedThrough(link: Pointer): UnManagedStruct {
    this.pointer = link.readPointer();
    return this;
  }

  private nestedStructOf(typePmc: Pmc, type: DataType): UnManagedStruct | undefined {
    if (type.name !== 'struct' && type.name !== 'struct_ptr') return undefined;
    const nested = getProperty(typePmc, '_struct').asBuiltIn(unManagedStructType) as
      UnManagedStruct | undefined;
    if (nested === undefined) throw invalidOperation('no initializer available for nested struct');
    if (nested.isBeingLaidOut) {
      if (type.name === 'struct') throw invalidOperation("A struct can't contain itself");
      nested.isRecursive = true;
      return nested;
    }
    // Its initializer may have changed, as when a program has learnt the length of an array.
    if (nested.initializer !== undefined) nested.setPmc(nested.initializer);
    if (type.name === 'struct' || nested.isRecursive || !(nested instanceof ManagedStruct)) return nested;
    // Each struct that points to a managed one has its own.
    const own = nested.clone();
    setProperty(typePmc, '_struct', own);
    return own;
  }

  private slotHolding(wanted: 'int' | 'float' | 'string', key: Pmc, action: 'returning' | 'setting'): Slot {
    const slot = this.slotAt(this.pointer, key);
    const { type } = slot.field;
    const fits = { int: isInteger(type), float: type.kind === 'float', string: type.name === 'cstr' };
    if (fits[wanted]) return slot;
    const detail = wanted === 'string' && action === 'setting' ? ` (${type.number})` : '';
    throw invalidOperation(`${action} unhandled ${wanted} type in struct${detail}`);
  }

  /** A key names a field, then an element if that is an array, then a field of a nested struct, and so on. */
  private slotAt(start: Pointer, key: Pmc): Slot {
    const field = this.fieldFor(key);
    if (start.isNull) throw nullDereference();
    let pointer = start.plus(field.offset);
    let rest = restOfKey(key);
    if (rest !== null && (field.nested === undefined || field.count > 1)) {
      pointer = pointer.plus(elementIndex(rest, field) * field.size);
      rest = rest.next;
    }
    const { nested } = field;
    if (rest === null || nested === undefined) return { field, pointer };
    return nested.slotAt(field.type.name === 'struct' ? pointer : nested.targetOf(pointer).pointer, rest);
  }

  private fieldFor(key: Pmc): Field {
    if (this.layout === undefined)
      throw new ParrotError(ExceptionType.UnexpectedNull, 'Missing struct initializer');
    const { fields } = this.layout;
    if (isName(key)) {
      if (!(this.initializer instanceof OrderedHash)) throw invalidOperation('unhandled type aggregate');
      const wanted = textOf(key.getString());
      const field = fields.find(({ name }) => name === wanted);
      if (field === undefined) throw new ParrotError(ExceptionType.KeyNotFound, "key doesn't exist");
      return field;
    }
    const index = Number(key.getInteger());
    if (index >= 0 && index < fields.length) return fields[index];
    const message = `Non existent elements in struct ix = ${3 * index} n=${3 * fields.length}`;
    throw new ParrotError(ExceptionType.UnexpectedNull, message);
  }
}

/** A C struct that owns its memory. */
export class ManagedStruct extends UnManagedStruct {
  override setIntegerNative(value: Int): void {
    const size = Number(value);
    if (size === this.size) return;
    const old = this.pointer.block;
    this.pointer = size === 0 ? Pointer.NULL : new Pointer(old?.copy(size) ?? Block.ofSize(size));
    this.size = size;
    old?.free();
  }

  override clone(): ManagedStruct {
    const copy = new ManagedStruct();
    // Laying it out again gives it its own nested structs.
    if (this.initializer !== undefined) copy.setPmc(this.initializer);
    copy.size = this.size;
    copy.pointer = Pointer.NULL;
    if (this.pointer.isNull) return copy;
    copy.pointer = new Pointer(
      this.pointer.block?.copy(this.size) ?? new Block(this.pointer.read(this.size)),
    );
    return copy;
  }

  /** The link is made to point here, unless C has pointed it at memory of its own. */
  protected override reachedThrough(link: Pointer): UnManagedStruct {
    const target = link.readPointer();
    if (target.isAt(this.pointer.address)) return this;
    if (!target.isNull && target.block === undefined) return this.viewAt(target);
    link.writePointer(this.pointer);
    return this;
  }
}

function isName(key: Pmc): boolean {
  if (!(key instanceof Key)) return key.type.name === 'String';
  return key.kind === 'P' ? isName(key.getPmc()) : key.kind === 'S';
}

function elementIndex(key: Key, { count }: Field): number {
  const index = Number(key.getInteger());
  if (!isName(key) && index >= 0 && index < count) return index;
  throw outOfBounds(`Non existent array element in struct: count = ${textOf(key.getString())} max=${count}`);
}

export function structAt(pointer: Pointer): UnManagedStruct {
  return pointing(new UnManagedStruct(), pointer);
}

export const unManagedStructType = definePmc(UnManagedStruct, {
  name: 'UnManagedStruct',
  provides: ['scalar'],
  methods: { as_string: asString },
});

export const managedStructType = definePmc(ManagedStruct, { name: 'ManagedStruct' });
