import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import { addInt, type Int, subtractInt } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import type { Truth } from '../../values/truth';
import { Key, restOfKey } from '../key';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { StringPmc } from '../scalars/string';
import { definePmc } from '../type';
import { OrderedHashIterator } from './ordered-hash-iterator';

export interface OrderedEntry {
  readonly name: string;
  /** As the program gave it; iteration gives it back. */
  readonly key: Pmc;
  value: Pmc;
}

/** Starts the key of an element that was added by position. */
const UNNAMED_PREFIX = '\x01';

function positionIn(key: Pmc): Int | undefined {
  return key instanceof Key && key.kind === 'I' ? (key.value as Int) : undefined;
}

/** A hash that keeps the order of insertion. A string key is a name, and an integer key a position. */
export class OrderedHash extends Pmc {
  private readonly byName = new Map<string, OrderedEntry>();
  /** Made again after a deletion, when a position is next asked for. */
  private ordered: OrderedEntry[] | undefined = [];

  entries(): readonly OrderedEntry[] {
    return (this.ordered ??= [...this.byName.values()]);
  }

  /** Undefined for an element that was added by position. */
  nameAt(position: number): string | undefined {
    const { name } = this.entries()[position];
    return name.startsWith(UNNAMED_PREFIX) ? undefined : name;
  }

  override clone(): Pmc {
    const copy = new OrderedHash();
    for (const { name, key, value } of this.entries()) copy.insert({ name, key, value });
    return copy;
  }

  override elements(): number {
    return this.byName.size;
  }

  override getInteger(): Int {
    return this.byName.size;
  }

  override getNumber(): number {
    return this.byName.size;
  }

  override getIter(): Pmc {
    return new OrderedHashIterator(this, () => this.entries().map((entry) => entry.key));
  }

  override getPmcKeyedStr(name: Str): Pmc {
    return this.byName.get(textOf(name))?.value ?? PMCNULL;
  }

  override getPmcKeyed(key: Pmc): Pmc {
    const value = this.find(key)?.value ?? PMCNULL;
    const rest = restOfKey(key);
    return rest === null || value === PMCNULL ? value : value.getPmcKeyed(rest);
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getPmcKeyed(key).getInteger();
  }

  override getNumberKeyed(key: Pmc): number {
    return this.getPmcKeyed(key).getNumber();
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getPmcKeyed(key).getString();
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    this.setPmcKeyed(new StringPmc(name ?? ''), value);
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    const entry = this.find(key);
    const rest = restOfKey(key);
    const position = positionIn(key);
    if (rest !== null) {
      if (entry === undefined) throw invalidOperation('Cannot autovivify nested hashes');
      entry.value.setPmcKeyed(rest, value);
    } else if (entry !== undefined) {
      entry.value = value;
    } else if (position !== undefined) {
      this.setPmcKeyedStr(UNNAMED_PREFIX + this.fromStart(position), value);
    } else {
      this.insert({ name: textOf(key.getString()), key, value });
    }
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setPmcKeyed(key, vm.boxInteger(value));
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    this.setPmcKeyed(key, vm.boxNumber(value));
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.setPmcKeyed(key, vm.boxString(value));
  }

  override pushPmc(value: Pmc): void {
    this.setPmcKeyedInt(this.byName.size, value);
  }

  override pushInteger(value: Int): void {
    this.pushPmc(vm.boxInteger(value));
  }

  override pushFloat(value: number): void {
    this.pushPmc(vm.boxNumber(value));
  }

  override pushString(value: Str): void {
    this.pushPmc(vm.boxString(value));
  }

  override existsKeyedStr(name: Str): boolean {
    return this.byName.has(textOf(name));
  }

  override existsKeyed(key: Pmc): Truth {
    const entry = this.findExisting(key);
    const rest = restOfKey(key);
    return entry !== undefined && (rest === null || entry.value.existsKeyed(rest));
  }

  override definedKeyed(key: Pmc): Truth {
    const value = this.findExisting(key) === undefined ? PMCNULL : this.getPmcKeyed(key);
    return value !== PMCNULL && value.defined();
  }

  override deleteKeyed(key: Pmc): void {
    const entry = this.findExisting(key);
    if (entry === undefined) return;
    const rest = restOfKey(key);
    if (rest !== null) {
      entry.value.deleteKeyed(rest);
    } else {
      this.byName.delete(entry.name);
      this.ordered = undefined;
    }
  }

  private insert(entry: OrderedEntry): void {
    this.byName.set(entry.name, entry);
    this.ordered?.push(entry);
  }

  private find(key: Pmc): OrderedEntry | undefined {
    const position = positionIn(key);
    if (position === undefined) return this.byName.get(textOf(key.getString()));
    return this.entries().at(Number(this.fromStart(position)));
  }

  /** As `find`, but no negative position exists. */
  private findExisting(key: Pmc): OrderedEntry | undefined {
    return (positionIn(key) ?? 0) < 0 ? undefined : this.find(key);
  }

  /** A negative position counts back from the end, and turns round when it reaches the start. */
  private fromStart(position: Int): Int {
    if (position >= 0) return position;
    const fromStart = addInt(position, this.byName.size);
    return fromStart >= 0 ? fromStart : subtractInt(-1, fromStart);
  }
}

export const orderedHashType = definePmc(OrderedHash, {
  name: 'OrderedHash',
  directUse: 'read',
  provides: ['array', 'hash'],
});
