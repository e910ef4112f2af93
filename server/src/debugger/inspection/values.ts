// Formats values without running the program's code: it calls only the methods of built-in types.
import { basename } from '../../source/platform/paths';
import type { RegisterType } from '../../unit/operand';
import { indexedContentsOf, keyedContentsOf } from '../../vm/pmc/collections/contents';
import { Exception } from '../../vm/pmc/control/exception';
import { Sub } from '../../vm/pmc/control/sub';
import { Key } from '../../vm/pmc/key';
import { PMCNULL } from '../../vm/pmc/null';
import { NameSpace } from '../../vm/pmc/objects/namespace';
import { DELEGATE_ATTRIBUTE } from '../../vm/pmc/objects/layout';
import { ObjectPmc } from '../../vm/pmc/objects/object';
import type { Pmc } from '../../vm/pmc/pmc';
import { fromText, type Str, textOf } from '../../vm/values/string';
import { toPmc, toStr, type Value } from '../../vm/values/value';
import type { Watchable } from '../stops/watches';

export interface TypedValue {
  readonly type: RegisterType;
  readonly value: Value;
}

export interface NamedValue extends TypedValue {
  readonly name: string;
  /** Takes a value of its own type. */
  readonly set?: (value: Value) => void;
  /** The register that holds it, if any. */
  readonly home?: Watchable;
}

/** The children from `start` up to `end`. */
export type Children = (start: number, end: number) => NamedValue[];

export interface Shown {
  readonly value: string;
  readonly type: string;
  readonly children?: Children;
  readonly elementCount?: number;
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

function quoted(value: Str): string {
  if (value === null) return 'null';
  const text = textOf(value);
  return JSON.stringify(text.slice(0, LONGEST_STRING)) + (text.length > LONGEST_STRING ? '…' : '');
}

export function childrenFrom(list: () => NamedValue[]): Children {
  return (start, end) => list().slice(start, end);
}

export function show({ type, value }: TypedValue): Shown {
  if (type === 'P') return showPmc(value as Pmc);
  return {
    type: NATIVE_TYPES[type],
    value: type === 'S' ? quoted(value as Str) : textOf(toStr(value, type)),
  };
}

/** As `show`, but a string is its own text. For log messages. */
export function plainText(typed: TypedValue): string {
  const { type, value } = show(typed);
  return type.toLowerCase() === 'string' ? textOf(toStr(typed.value, typed.type)) : value;
}

function showPmc(pmc: Pmc): Shown {
  if (pmc === PMCNULL) return { type: 'pmc', value: 'null' };
  if (pmc instanceof ObjectPmc) return showObject(pmc);
  const type = pmc.type.name;
  if (pmc instanceof Sub)
    return { type, value: `${type} ${quoted(pmc.name)}`, children: childrenFrom(() => partsOfSub(pmc)) };
  if (pmc instanceof Exception) {
    return {
      type,
      value: `${type} ${quoted(pmc.message)}`,
      children: childrenFrom(() => partsOfException(pmc)),
    };
  }
  if (pmc instanceof NameSpace) {
    return { type, value: `${type} ${pmc.path().join(';')}`, children: childrenFrom(() => globalsOf(pmc)) };
  }
  if (pmc instanceof Key && pmc.parts().every(({ kind }) => kind !== 'P'))
    return { type, value: textOf(pmc.getRepr()) };
  if (type === 'String') return { type, value: quoted(pmc.getString()) };
  if (TEXT_TYPES.has(type)) return { type, value: `${type} ${quoted(pmc.getString())}` };
  return NUMBER_TYPES.has(type) ? { type, value: textOf(pmc.getString()) } : showCollection(pmc);
}

function showObject(object: ObjectPmc): Shown {
  const type = textOf(object.classPmc.getString());
  const attributes = object.listAttributes().map(({ name, value }, slot): NamedValue => {
    return { name, type: 'P', value, set: (replacement) => (object.slots[slot] = replacement as Pmc) };
  });
  const wrapped = attributes.find(
    ({ name, value }) => name === DELEGATE_ATTRIBUTE && !(value instanceof ObjectPmc),
  );
  const value = wrapped === undefined ? type : `${type} ${show(wrapped).value}`;
  return { type, value, children: attributes.length > 0 ? childrenFrom(() => attributes) : undefined };
}

function elementsOf(pmc: Pmc, start: number, end: number): NamedValue[] {
  const contents = indexedContentsOf(pmc);
  if (contents === undefined) return [];
  const { type, length, at } = contents;
  return Array.from({ length: Math.min(end, length) - start }, (_, offset) => {
    const index = start + offset;
    return {
      name: String(index),
      type,
      value: at(index),
      set: (value) => pmc.setPmcKeyedInt(index, toPmc(value, type)),
    };
  });
}

function entriesOf(pmc: Pmc): NamedValue[] {
  const contents = keyedContentsOf(pmc);
  if (contents === undefined) return [];
  const { keyType, valueType: type, entries } = contents;
  return entries.map(({ key, value }) => ({
    name: show({ type: keyType, value: key }).value,
    type,
    value,
    set: (replacement) =>
      pmc.setPmcKeyed(keyType === 'P' ? (key as Pmc) : new Key(keyType, key), toPmc(replacement, type)),
  }));
}

function showCollection(pmc: Pmc): Shown {
  const type = pmc.type.name;
  const elementCount = indexedContentsOf(pmc)?.length;
  const entryCount = keyedContentsOf(pmc)?.entries.length;
  if (elementCount === undefined && entryCount === undefined) return { type, value: type };
  const value = `${type}(${(elementCount ?? 0) + (entryCount ?? 0)})`;
  if (entryCount)
    return {
      type,
      value,
      children: childrenFrom(() => [...elementsOf(pmc, 0, Infinity), ...entriesOf(pmc)]),
    };
  return elementCount
    ? { type, value, elementCount, children: (start, end) => elementsOf(pmc, start, end) }
    : { type, value };
}

function partsOfSub({ routine, outerSub }: Sub): NamedValue[] {
  const { file, range } = routine.compiled.origin;
  return [
    { name: 'namespace', type: 'P', value: routine.namespace },
    { name: 'outer', type: 'P', value: outerSub ?? PMCNULL },
    { name: 'subid', type: 'S', value: fromText(routine.compiled.id) },
    { name: 'place', type: 'S', value: fromText(`${basename(file.name)}:${range.start.line + 1}`) },
  ];
}

function partsOfException({ message, integers, pmcs }: Exception): NamedValue[] {
  return [
    { name: 'message', type: 'S', value: message },
    ...Object.entries(integers).map(([name, value]): NamedValue => ({ name, type: 'I', value })),
    { name: 'payload', type: 'P', value: pmcs.payload },
  ];
}

/** The namespace's globals, then the namespaces in it. Those of the built-in types are left out. */
export function globalsOf(namespace: NameSpace): NamedValue[] {
  const globals = [...namespace.globals].map(([name, value]): NamedValue => {
    return { name, type: 'P', value, set: (replacement) => namespace.setGlobal(name, replacement as Pmc) };
  });
  const children = [...namespace.children].filter(([, child]) => !child.servesBuiltIn);
  return [
    ...globals,
    ...children.map(([name, value]): NamedValue => ({ name: `[${name}]`, type: 'P', value })),
  ];
}
