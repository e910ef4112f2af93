// What a value expands to. Like formatting, this runs none of the program's code.
import { basename } from '../../source/platform/paths';
import { indexedContentsOf, keyedContentsOf } from '../../vm/pmc/collections/contents';
import { Exception } from '../../vm/pmc/control/exception';
import { Sub } from '../../vm/pmc/control/sub';
import { Key } from '../../vm/pmc/key';
import { PMCNULL } from '../../vm/pmc/null';
import { NameSpace } from '../../vm/pmc/objects/namespace';
import { ObjectPmc } from '../../vm/pmc/objects/object';
import type { Pmc } from '../../vm/pmc/pmc';
import { fromText, textOf } from '../../vm/values/string';
import { toPmc } from '../../vm/values/value';
import { spellMember, spellSubscript } from '../expressions/spelling';
import { countGlobals, globalsOf } from './globals';
import { itemsBetween } from './paging';
import { structFieldsOf } from './struct-fields';
import { show } from './summary';
import type { NamedValue, TypedValue } from './values';

/** A live view, which makes only the children that are asked for. */
export interface Children {
  /** The `elements` of an array are named by their positions. `parts` describe a value and are not its contents. */
  readonly kind: 'elements' | 'entries' | 'parts';
  count(): number;
  between(start: number, end: number): NamedValue[];
}

export function childrenFrom(list: () => NamedValue[], kind: Children['kind'] = 'parts'): Children {
  return { kind, count: () => list().length, between: (start, end) => list().slice(start, end) };
}

/** Undefined for a value that does not expand. */
export function childrenOf({ type, value }: TypedValue): Children | undefined {
  if (type !== 'P') return undefined;
  const pmc = value as Pmc;
  if (pmc instanceof ObjectPmc)
    return pmc.slots.length > 0 ? childrenFrom(() => attributesOf(pmc), 'entries') : undefined;
  if (pmc instanceof NameSpace)
    return {
      kind: 'parts',
      count: () => countGlobals(pmc),
      between: (start, end) => globalsOf(pmc, start, end),
    };
  if (pmc instanceof Sub || pmc instanceof Exception) return childrenFrom(() => partsOf(pmc) ?? []);
  return structFieldsOf(pmc) ?? contentsOf(pmc);
}

/** A Capture has both elements and entries. */
function contentsOf(pmc: Pmc): Children | undefined {
  const elementCount = (): number => indexedContentsOf(pmc)?.length ?? 0;
  const entryCount = (): number => keyedContentsOf(pmc)?.size ?? 0;
  if (elementCount() + entryCount() === 0) return undefined;
  return {
    kind: entryCount() > 0 ? 'entries' : 'elements',
    count: () => elementCount() + entryCount(),
    between: (start, end) => [
      ...elementsOf(pmc, start, end),
      ...entriesOf(pmc, start - elementCount(), end - elementCount()),
    ],
  };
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
      step: `[${index}]`,
      set: (value) => pmc.setPmcKeyedInt(index, toPmc(value, type)),
    };
  });
}

function entriesOf(pmc: Pmc, start: number, end: number): NamedValue[] {
  const contents = keyedContentsOf(pmc);
  if (contents === undefined) return [];
  const { keyType, valueType: type, keysHaveEncodings, entries } = contents;
  return itemsBetween(entries, start, end).map(({ key, value }) => ({
    name: show({ type: keyType, value: key }).value,
    type,
    value,
    step: keysHaveEncodings ? undefined : spellSubscript({ type: keyType, value: key }),
    set: (replacement) =>
      pmc.setPmcKeyed(keyType === 'P' ? (key as Pmc) : new Key(keyType, key), toPmc(replacement, type)),
  }));
}

/** By slot. One that a subclass's attribute hides is named with its class. */
export function attributesOf(object: ObjectPmc): NamedValue[] {
  return object.listAttributes().map(({ name, owner, value }, slot): NamedValue => {
    const isHidden = object.layout.slotOf(name) !== slot;
    return {
      name: isHidden ? `${name} (${textOf(owner.getString())})` : name,
      type: 'P',
      value,
      step: isHidden ? undefined : spellMember(name),
      set: (replacement) => (object.slots[slot] = replacement as Pmc),
    };
  });
}

/** Of a sub or an exception. */
export function partsOf(pmc: Pmc): NamedValue[] | undefined {
  const withSteps = (parts: NamedValue[]): NamedValue[] =>
    parts.map((part) => ({ ...part, step: spellMember(part.name) }));
  if (pmc instanceof Sub) return withSteps(partsOfSub(pmc));
  return pmc instanceof Exception ? withSteps(partsOfException(pmc)) : undefined;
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
