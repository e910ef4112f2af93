import type { Int } from '../../values/int';
import { numToText, stringToInt, stringToNum } from '../../values/number-text';
import {
  compareStrings,
  concatenate,
  isTrueString,
  lengthOf,
  type Str,
  stringsEqual,
} from '../../values/string';
import { chr, ord } from '../../strings/characters';
import { replaceRange, substring } from '../../strings/substrings';
import type { Pmc } from '../pmc';
import { StringIterator } from '../strings/string-iterator';
import { definePmc } from '../type';
import { compareNumbers } from './operator-rules';
import { ScalarPmc } from './scalar';
import { stringMethods } from './string-methods';

function position(key: Pmc): Int {
  return key.getInteger();
}

/** A string, which is also an array of its characters. Numbers that it is given are kept as text. */
export class StringPmc extends ScalarPmc {
  constructor(public value: Str = null) {
    super();
  }

  override clone(): Pmc {
    return new StringPmc(this.value);
  }

  override getInteger(): Int {
    return stringToInt(this.value);
  }

  override getNumber(): number {
    return stringToNum(this.value);
  }

  override getString(): Str {
    return this.value;
  }

  override getRepr(): Str {
    return this.value;
  }

  override getBool(): boolean {
    return isTrueString(this.value);
  }

  override setIntegerNative(value: Int): void {
    this.value = String(value);
  }

  override setNumberNative(value: number): void {
    this.value = numToText(value);
  }

  override setStringNative(value: Str): void {
    this.value = value;
  }

  override setBool(value: boolean): void {
    this.value = value ? '1' : '0';
  }

  override setPmc(value: Pmc): void {
    this.value = value.getString();
  }

  override concatenate(value: Pmc): Pmc {
    return this.concatenateStr(value.getString());
  }

  override concatenateStr(value: Str): Pmc {
    return new StringPmc(concatenate(this.value, value));
  }

  override iConcatenate(value: Pmc): void {
    this.iConcatenateStr(value.getString());
  }

  override iConcatenateStr(value: Str): void {
    this.value = concatenate(this.value, value);
  }

  override isEqual(value: Pmc): boolean {
    return stringsEqual(this.value, value.getString());
  }

  override cmp(value: Pmc): number {
    return compareStrings(this.value, value.getString());
  }

  override cmpNum(value: Pmc): number {
    return compareNumbers(this.getNumber(), value.getNumber());
  }

  override elements(): number {
    return lengthOf(this.value);
  }

  override existsKeyed(key: Pmc): boolean {
    const index = position(key);
    return index >= -this.elements() && index < this.elements();
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getStringKeyedInt(position(key));
  }

  override getStringKeyedInt(index: Int): Str {
    return substring(this.value, index, 1);
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedInt(position(key));
  }

  override getIntegerKeyedInt(index: Int): Int {
    return ord(this.value, index);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return new StringPmc(this.getStringKeyed(key));
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.value = replaceRange(this.value, position(key), lengthOf(value), value);
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setStringKeyed(key, chr(value));
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.setStringKeyed(key, value.getString());
  }

  override getIter(): Pmc {
    return new StringIterator(this.getString() ?? '');
  }
}

export const stringType = definePmc(StringPmc, {
  name: 'String',
  directUse: 'make',
  provides: ['scalar', 'string'],
  methods: stringMethods,
});
