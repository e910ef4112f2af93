// A read-only view of what a collection holds, for the debugger and for freezing. It runs no program code.
import type { RegisterType } from '../../../unit/operand';
import { fromText } from '../../values/string';
import type { Value } from '../../values/value';
import type { Pmc } from '../pmc';
import { Capture } from './capture';
import { Hash } from './hash';
import { type HashTable, KeyType } from './hash-table';
import { OrderedHash } from './ordered-hash';
import { Sequence } from './sequence';

/** Elements are read one at a time, so that a page of a long array is cheap. */
export interface IndexedContents {
  readonly type: RegisterType;
  readonly length: number;
  /** For an index from 0 up to `length`. */
  readonly at: (index: number) => Value;
}

export interface KeyedEntry {
  readonly key: Value;
  readonly value: Value;
}

export interface KeyedContents {
  readonly keyType: RegisterType;
  readonly valueType: RegisterType;
  readonly size: number;
  /** Two keys with the same text may differ by their encodings. */
  readonly keysHaveEncodings: boolean;
  /** In order of iteration. They are read one at a time, and only once. */
  readonly entries: Iterable<KeyedEntry>;
}

/** The elements of an array, a PMCList or a Capture; undefined for any other PMC. */
export function indexedContentsOf(pmc: Pmc): IndexedContents | undefined {
  if (pmc instanceof Capture) return pmc.array && indexedContentsOf(pmc.array);
  if (!(pmc instanceof Sequence)) return undefined;
  const sequence = pmc as Sequence<Value>;
  return { type: sequence.kind.type, length: sequence.elements(), at: (index) => sequence.elementAt(index) };
}

/** The entries of a Hash, an OrderedHash or a Capture; undefined for any other PMC. */
export function keyedContentsOf(pmc: Pmc): KeyedContents | undefined {
  if (pmc instanceof Capture) return pmc.hash && keyedContentsOf(pmc.hash);
  if (pmc instanceof Hash) {
    const { table } = pmc;
    return {
      keyType: table.keyRegisterType,
      valueType: table.valueType,
      size: table.size,
      keysHaveEncodings: table.keyType === KeyType.StringWithEncoding,
      entries: entriesOfTable(table),
    };
  }
  if (!(pmc instanceof OrderedHash)) return undefined;
  const entries = entriesOfOrderedHash(pmc);
  return { keyType: 'S', valueType: 'P', size: pmc.elements(), keysHaveEncodings: false, entries };
}

function* entriesOfTable({ slots }: HashTable): Iterable<KeyedEntry> {
  for (const entry of slots) if (entry !== undefined) yield entry;
}

function* entriesOfOrderedHash(hash: OrderedHash): Iterable<KeyedEntry> {
  for (const { name, value } of hash.entries()) yield { key: fromText(name), value };
}
