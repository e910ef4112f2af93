// A read-only view of what a collection holds, for the debugger and for freezing. It runs no program code.
import type { RegisterType } from '../../../unit/operand';
import { fromText } from '../../values/string';
import type { Value } from '../../values/value';
import type { Pmc } from '../pmc';
import { Capture } from './capture';
import { Hash } from './hash';
import { OrderedHash } from './ordered-hash';
import { Sequence } from './sequence';

/** Elements are read one at a time, so that a page of a long array is cheap. */
export interface IndexedContents {
  readonly type: RegisterType;
  readonly length: number;
  /** For an index from 0 up to `length`. */
  readonly at: (index: number) => Value;
}

export interface KeyedContents {
  readonly keyType: RegisterType;
  readonly valueType: RegisterType;
  /** In order of iteration. */
  readonly entries: readonly { readonly key: Value; readonly value: Value }[];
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
    return { keyType: table.keyRegisterType, valueType: table.valueType, entries: table.entries() };
  }
  if (!(pmc instanceof OrderedHash)) return undefined;
  const entries = pmc.entries().map(({ name, value }) => ({ key: fromText(name), value }));
  return { keyType: 'S', valueType: 'P', entries };
}
