// Between the JavaScript collections that classes and namespaces keep and the PMCs that programs see.
import { vm } from '../../current';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { tabulate } from '../../values/tabulate';
import { Key } from '../key';
import type { Pmc } from '../pmc';

export function hashOf(entries: Iterable<readonly [string, Pmc]>): Pmc {
  const hash = vm.newPmc('Hash');
  for (const [name, value] of entries) hash.setPmcKeyedStr(fromText(name), value);
  return hash;
}

export function arrayOf(items: Iterable<Pmc>): Pmc {
  const array = vm.newPmc('ResizablePMCArray');
  for (const item of items) array.pushPmc(item);
  return array;
}

export function stringArrayOf(items: Iterable<Str>): Pmc {
  const array = vm.newPmc('ResizableStringArray');
  for (const item of items) array.pushString(item);
  return array;
}

export function fixedIntegerArrayOf(items: readonly Int[]): Pmc {
  const array = vm.newPmc('FixedIntegerArray');
  if (items.length > 0) array.setIntegerNative(items.length);
  items.forEach((item, index) => array.setIntegerKeyedInt(index, item));
  return array;
}

/** Always of the core type, whatever the running language has put in its place. */
export function coreString(value: Str): Pmc {
  const pmc = vm.newPmc('String');
  pmc.setStringNative(value);
  return pmc;
}

export function coreInteger(value: Int): Pmc {
  const pmc = vm.newPmc('Integer');
  pmc.setIntegerNative(value);
  return pmc;
}

export function itemsOf(array: Pmc): Pmc[] {
  return tabulate(Number(array.elements()), (index) => array.getPmcKeyedInt(index));
}

export function stringsOf(array: Pmc): Str[] {
  return tabulate(Number(array.elements()), (index) => array.getStringKeyedInt(index));
}

export function keysOf(hash: Pmc): Str[] {
  const keys: Str[] = [];
  for (const iterator = hash.getIter(); iterator.getBool();) keys.push(iterator.shiftString());
  return keys;
}

export function entriesOf(hash: Pmc): [string, Pmc][] {
  return keysOf(hash).map((key) => [textOf(key), hash.getPmcKeyedStr(key)]);
}

export function optionIn(options: Pmc, name: string): Pmc | undefined {
  return options.existsKeyedStr(name) ? options.getPmcKeyedStr(name) : undefined;
}

/** The names in a key, a string or an array of strings. */
export function namesIn(key: Pmc): Str[] {
  if (!(key instanceof Key)) return key.isa('String') ? [key.getString()] : stringsOf(key);
  const names = [key.getString()];
  for (let part = key.next; part !== null; part = part.next) names.push(part.getString());
  return names;
}
