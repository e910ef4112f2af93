import type { RegisterType } from '../../../unit/operand';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import { concatenate, type Str, textOf } from '../../values/string';
import type { Truth } from '../../values/truth';
import { convert, defaultValue, toInt, toNum, toPmc, toStr, type Value } from '../../values/value';
import { addressText } from '../address';
import { Key, restOfKey } from '../key';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import { joinedList } from './array';
import { HashIterator } from './hash-iterator';
import { type HashEntry, HashTable, KeyType } from './hash-table';

/** The numbers of `datatypes.pasm`. */
export const DATA_TYPES: Readonly<Record<RegisterType, number>> = { I: 1, N: 2, S: 3, P: 4 };

function unsupported(message: string): ParrotError {
  return new ParrotError(ExceptionType.Unimplemented, `Hash: ${message}`);
}

export class Hash extends Pmc {
  table = new HashTable(KeyType.String, 'P');

  override initInt(dataType: Int): void {
    this.setValueType(dataType);
  }

  /** Empties the hash and sets the type of its keys. */
  override setIntegerNative(number: Int): void {
    const keyType = Object.values(KeyType).find((known) => known === number);
    if (keyType === undefined) throw unsupported('Unknown key type');
    this.table = new HashTable(keyType, this.table.valueType);
  }

  /** Empties the hash, unless the type stays the same. */
  setValueType(dataType: Int): void {
    const valueType = (['I', 'S', 'P'] as const).find((type) => DATA_TYPES[type] === dataType);
    if (valueType === undefined) throw unsupported(`unsupported entry_type ${dataType}`);
    if (valueType !== this.table.valueType) this.table = new HashTable(this.table.keyType, valueType);
  }

  /** The values are cloned too, unlike those of an array. */
  override clone(): Pmc {
    const copy = this.type.create() as Hash;
    const { keyType, valueType } = this.table;
    copy.table = new HashTable(keyType, valueType);
    for (const { key, value } of this.table.entries()) {
      copy.table.put(key, value instanceof Pmc && value !== PMCNULL ? value.clone() : value);
    }
    return copy;
  }

  override elements(): number {
    return this.table.size;
  }

  override getInteger(): Int {
    return this.table.size;
  }

  override getNumber(): number {
    return this.table.size;
  }

  override getBool(): boolean {
    return this.table.size !== 0;
  }

  override getString(): Str {
    return `Hash[${addressText(this)}]`;
  }

  /** Parrot leaves out the closing brace. */
  override getRepr(): Str {
    const { keyRegisterType, valueType } = this.table;
    const pairs = this.table.entries().map(({ key, value }) => {
      const name = toStr(key, keyRegisterType);
      const quote = /^\p{Nd}*$/u.test(textOf(name)) ? '' : "'";
      return [name, `${quote}:`, toStr(value, valueType)].reduce(concatenate, quote);
    });
    return joinedList('{', pairs, '');
  }

  override getIter(): Pmc {
    return new HashIterator(this, this.table);
  }

  override isEqual(other: Pmc): boolean {
    if (other.type !== this.type || other.elements() !== this.table.size) return false;
    const that = other as Hash;
    return this.table.entries().every((entry) => {
      const counterpart = that.table.find(that.nativeKey(entry.key, this.table.keyRegisterType));
      if (counterpart === undefined) return false;
      return entry.value === counterpart.value || this.pmcIn(entry).isEqual(that.pmcIn(counterpart));
    });
  }

  override getIntegerKeyedStr(key: Str): Int {
    return this.integerIn(this.findString(key));
  }

  override getNumberKeyedStr(key: Str): number {
    return this.numberIn(this.findString(key));
  }

  override getStringKeyedStr(key: Str): Str {
    return this.stringIn(this.findString(key));
  }

  override getPmcKeyedStr(key: Str): Pmc {
    return typeof key === 'string' && this.table.isUsual
      ? this.table.pmcNamed(key)
      : this.pmcIn(this.findString(key));
  }

  override getIntegerKeyed(key: Pmc): Int {
    const entry = this.findFirstPart(key);
    const rest = restOfKey(key);
    return entry && rest ? this.inner(entry).getIntegerKeyed(rest) : this.integerIn(entry);
  }

  override getNumberKeyed(key: Pmc): number {
    const entry = this.findFirstPart(key);
    const rest = restOfKey(key);
    return entry && rest ? this.inner(entry).getNumberKeyed(rest) : this.numberIn(entry);
  }

  override getStringKeyed(key: Pmc): Str {
    const entry = this.findFirstPart(key);
    const rest = restOfKey(key);
    return entry && rest ? this.inner(entry).getStringKeyed(rest) : this.stringIn(entry);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    if (this.table.isUsual && key instanceof Key && key.next === null && typeof key.value === 'string') {
      return this.table.pmcNamed(key.value);
    }
    const entry = this.findFirstPart(key);
    const rest = restOfKey(key);
    return entry && rest ? this.inner(entry).getPmcKeyed(rest) : this.pmcIn(entry);
  }

  override setIntegerKeyedStr(key: Str, value: Int): void {
    this.store(this.nativeKey(key, 'S'), value, 'I');
  }

  override setNumberKeyedStr(key: Str, value: number): void {
    this.store(this.nativeKey(key, 'S'), value, 'N');
  }

  override setStringKeyedStr(key: Str, value: Str): void {
    this.store(this.nativeKey(key, 'S'), value, 'S');
  }

  override setPmcKeyedStr(key: Str, value: Pmc): void {
    if (this.table.isUsual) this.table.put(key, value);
    else this.store(this.nativeKey(key, 'S'), value, 'P');
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    const rest = restOfKey(key);
    if (rest === null) this.store(this.firstPart(key), value, 'I');
    else this.existingInner(key).setIntegerKeyed(rest, value);
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    const rest = restOfKey(key);
    if (rest === null) this.store(this.firstPart(key), value, 'N');
    else this.existingInner(key).setNumberKeyed(rest, value);
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    const rest = restOfKey(key);
    if (rest === null) this.store(this.firstPart(key), value, 'S');
    else this.existingInner(key).setStringKeyed(rest, value);
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    const rest = restOfKey(key);
    if (rest === null) this.store(this.firstPart(key), value, 'P');
    else this.existingInner(key).setPmcKeyed(rest, value);
  }

  override existsKeyedStr(key: Str): boolean {
    return this.findString(key) !== undefined;
  }

  override existsKeyed(key: Pmc): Truth {
    const entry = this.findFirstPart(key);
    const rest = restOfKey(key);
    return entry !== undefined && (rest === null || this.inner(entry).existsKeyed(rest));
  }

  override definedKeyedStr(key: Str): Truth {
    const entry = this.findString(key);
    return entry !== undefined && this.pmcIn(entry).defined();
  }

  override definedKeyed(key: Pmc): Truth {
    const entry = this.findFirstPart(key);
    if (entry === undefined) return false;
    const rest = restOfKey(key);
    return rest === null ? this.pmcIn(entry).defined() : this.inner(entry).definedKeyed(rest);
  }

  override deleteKeyedStr(key: Str): void {
    this.table.delete(this.nativeKey(key, 'S'));
  }

  override deleteKeyed(key: Pmc): void {
    const rest = restOfKey(key);
    if (rest === null) {
      this.table.delete(this.firstPart(key));
      return;
    }
    const entry = this.findFirstPart(key);
    if (entry !== undefined) this.inner(entry).deleteKeyed(rest);
  }

  update(other: Pmc): void {
    const source = other.asBuiltIn(hashType);
    if (!(source instanceof Hash)) throw unsupported("don't know how to update from a non-Hash type");
    const { keyRegisterType, valueType } = source.table;
    for (const { key, value } of source.table.entries()) {
      this.store(this.nativeKey(key, keyRegisterType), value, valueType);
    }
  }

  private nativeKey(key: Value, from: RegisterType): Value {
    const { keyRegisterType } = this.table;
    return from === keyRegisterType ? key : convert(key, from, keyRegisterType);
  }

  /** The first part of a key, in the type of this hash's keys. */
  private firstPart(key: Pmc): Value {
    const part = key instanceof Key ? this.nativeKey(key.value, key.kind) : this.nativeKey(key, 'P');
    if (part === null) throw new ParrotError(ExceptionType.UnexpectedNull, "hash: can't use null as key");
    return part;
  }

  private findFirstPart(key: Pmc): HashEntry | undefined {
    return this.table.find(this.firstPart(key));
  }

  private findString(key: Str): HashEntry | undefined {
    return this.table.find(this.nativeKey(key, 'S'));
  }

  private store(key: Value, value: Value, from: RegisterType): void {
    const { valueType } = this.table;
    if (value !== null && value !== PMCNULL) this.table.put(key, convert(value, from, valueType));
    else this.table.put(key, defaultValue(valueType));
  }

  private integerIn(entry: HashEntry | undefined): Int {
    return entry === undefined ? 0 : toInt(entry.value, this.table.valueType);
  }

  private numberIn(entry: HashEntry | undefined): number {
    return entry === undefined ? 0 : toNum(entry.value, this.table.valueType);
  }

  private stringIn(entry: HashEntry | undefined): Str {
    return entry === undefined ? '' : toStr(entry.value, this.table.valueType);
  }

  private pmcIn(entry: HashEntry | undefined): Pmc {
    return entry === undefined ? PMCNULL : toPmc(entry.value, this.table.valueType);
  }

  /** The aggregate that the rest of a key applies to. */
  private inner(entry: HashEntry | undefined): Pmc {
    if (this.table.valueType !== 'P')
      throw invalidOperation('Hash entry type must be PMC for multipart keys');
    return this.pmcIn(entry);
  }

  private existingInner(key: Pmc): Pmc {
    const inner = this.inner(this.findFirstPart(key));
    if (inner === PMCNULL) throw invalidOperation('Cannot autovivify nested hashes');
    return inner;
  }
}

export const hashType: PmcType = definePmc(Hash, {
  name: 'Hash',
  directUse: 'make',
  provides: ['hash'],
  methods: {
    set_key_type: method(['I'], '', (self, keyType) => self.setIntegerNative(keyType)),
    get_key_type: method([], 'I', (self) => self.table.keyType),
    set_value_type: method(['I'], '', (self, dataType) => self.setValueType(dataType)),
    get_value_type: method([], 'I', (self) => DATA_TYPES[self.table.valueType]),
    update: method(['P'], '', (self, other) => self.update(other)),
  },
});
