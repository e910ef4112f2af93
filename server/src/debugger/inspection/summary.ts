// Formats values without running the program's code: it calls only the methods of built-in types.
import { indexedContentsOf, keyedContentsOf } from '../../vm/pmc/collections/contents';
import { Exception } from '../../vm/pmc/control/exception';
import { Sub } from '../../vm/pmc/control/sub';
import { Key } from '../../vm/pmc/key';
import { hexAddress, type Pointer } from '../../vm/native/memory';
import { MappedByteArray } from '../../vm/pmc/native/mapped-byte-array';
import { PointerHolder } from '../../vm/pmc/native/pointer-holder';
import { PMCNULL } from '../../vm/pmc/null';
import { NameSpace } from '../../vm/pmc/objects/namespace';
import { DELEGATE_ATTRIBUTE } from '../../vm/pmc/objects/layout';
import { ObjectPmc } from '../../vm/pmc/objects/object';
import type { Pmc } from '../../vm/pmc/pmc';
import { ByteBuffer } from '../../vm/pmc/strings/byte-buffer';
import { type Str, textOf } from '../../vm/values/string';
import { toStr } from '../../vm/values/value';
import type { TypedValue } from './values';

export interface Shown {
  readonly value: string;
  readonly type: string;
}

const NATIVE_TYPES = { I: 'int', N: 'num', S: 'string' } as const;
const NUMBER_TYPES: ReadonlySet<string> = new Set([
  'Integer',
  'Float',
  'Boolean',
  'BigInt',
  'BigNum',
  'Complex',
]);
const TEXT_TYPES: ReadonlySet<string> = new Set([
  'Class',
  'Role',
  'PMCProxy',
  'StringBuilder',
  'NativePCCMethod',
]);
const LONGEST_STRING = 10_000;

function quoted(value: Str, longest: number): string {
  if (value === null) return 'null';
  const text = textOf(value);
  return JSON.stringify(text.slice(0, longest)) + (text.length > longest ? '…' : '');
}

/** A summary that never looks at elements, since data breakpoints compare it on every instruction. */
export function show({ type, value }: TypedValue, longestString = LONGEST_STRING): Shown {
  if (type === 'P') return showPmc(value as Pmc, longestString);
  return {
    type: NATIVE_TYPES[type],
    value: type === 'S' ? quoted(value as Str, longestString) : textOf(toStr(value, type)),
  };
}

function showPmc(pmc: Pmc, longestString: number): Shown {
  if (pmc === PMCNULL) return { type: 'pmc', value: 'null' };
  if (pmc instanceof ObjectPmc) return showObject(pmc, longestString);
  const type = pmc.type.name;
  const labelled = (text: Str): Shown => ({ type, value: `${type} ${quoted(text, longestString)}` });
  if (pmc instanceof Sub) return labelled(pmc.name);
  if (pmc instanceof Exception) return labelled(pmc.message);
  if (pmc instanceof NameSpace) return { type, value: `${type} ${pmc.path().join(';')}` };
  if (pmc instanceof Key && pmc.parts().every(({ kind }) => kind !== 'P'))
    return { type, value: textOf(pmc.getRepr()) };
  if (type === 'String') return { type, value: quoted(pmc.getString(), longestString) };
  if (TEXT_TYPES.has(type)) return labelled(pmc.getString());
  if (pmc instanceof ByteBuffer || pmc instanceof MappedByteArray)
    return { type, value: `${type}(${pmc.elements()})` };
  if (pmc instanceof PointerHolder) return { type, value: `${type}${placeOf(pmc.pointer)}` };
  return NUMBER_TYPES.has(type) ? { type, value: textOf(pmc.getString()) } : showCollection(pmc);
}

/** The program's own memory has no address worth showing. */
function placeOf({ block, address }: Pointer): string {
  return block === undefined ? ` ${hexAddress(address)}` : '';
}

/** The built-in that an object of a subclass wraps. */
export function wrappedBy({ layout, slots }: ObjectPmc): Pmc | undefined {
  return slots.find(
    (value, slot) => layout.attributes[slot].name === DELEGATE_ATTRIBUTE && !(value instanceof ObjectPmc),
  );
}

function showObject(object: ObjectPmc, longestString: number): Shown {
  const type = textOf(object.classPmc.getString()) || 'Object';
  const wrapped = wrappedBy(object);
  return { type, value: wrapped === undefined ? type : `${type} ${showPmc(wrapped, longestString).value}` };
}

function showCollection(pmc: Pmc): Shown {
  const type = pmc.type.name;
  const elementCount = indexedContentsOf(pmc)?.length;
  const entryCount = keyedContentsOf(pmc)?.size;
  if (elementCount === undefined && entryCount === undefined) return { type, value: type };
  return { type, value: `${type}(${(elementCount ?? 0) + (entryCount ?? 0)})` };
}
