// What a dot or a subscript reaches in a value.
import { indexedContentsOf, keyedContentsOf } from '../../vm/pmc/collections/contents';
import { exceptionType } from '../../vm/pmc/control/exception';
import { Key } from '../../vm/pmc/key';
import { NameSpace } from '../../vm/pmc/objects/namespace';
import { ObjectPmc } from '../../vm/pmc/objects/object';
import type { Pmc } from '../../vm/pmc/pmc';
import type { Int } from '../../vm/values/int';
import { fromText, lengthOf, sliceString, type Str } from '../../vm/values/string';
import { toInt, toPmc } from '../../vm/values/value';
import { attributesOf, partsOf } from '../inspection/children';
import { globalNamed } from '../inspection/globals';
import type { NamedValue, TypedValue } from '../inspection/values';
import { flag, pmcValue } from './operands';

/** What NQP and its kin put before an attribute's name. */
const ATTRIBUTE_PREFIXES = ['', '$!', '@!', '%!', '&!', '$.', '@.', '%.', '$', '@', '%'];

/** The attribute, global or part of that name. Finding it runs none of the program's code. */
export function memberOf(pmc: Pmc, name: string): NamedValue | undefined {
  if (pmc instanceof NameSpace) return globalNamed(pmc, name);
  if (!(pmc instanceof ObjectPmc)) return partsOf(pmc)?.find((part) => part.name === name);
  for (const prefix of ATTRIBUTE_PREFIXES) {
    const slot = pmc.layout.slotOf(prefix + name);
    if (slot !== undefined) return attributesOf(pmc)[slot];
  }
  const exception = pmc.asBuiltIn(exceptionType);
  return exception && memberOf(exception, name);
}

/** Whether it is a built-in with string keys, or an object that wraps one. */
export function isHash(pmc: Pmc): boolean {
  const parts = pmc instanceof ObjectPmc ? pmc.layout.delegateSlots.map((slot) => pmc.slots[slot]) : [pmc];
  return parts.some((part) => keyedContentsOf(part)?.keyType === 'S');
}

export function keyNamed(name: string): TypedValue {
  return { type: 'S', value: fromText(name) };
}

/** The index that a key stands for. NQP computes its indexes as floats. */
function indexIn({ type, value }: TypedValue): Int | undefined {
  return type === 'I' || (type === 'N' && Number.isInteger(value)) ? toInt(value, type) : undefined;
}

function keyPmc({ type, value }: TypedValue): Pmc {
  return type === 'P' ? (value as Pmc) : new Key(type, value);
}

export function characterOf(text: Str, key: TypedValue): TypedValue {
  const given = Number(toInt(key.value, key.type));
  const index = given < 0 ? given + lengthOf(text) : given;
  if (text === null || index < 0 || index >= lengthOf(text))
    throw new Error(`The string has no index ${given}.`);
  return { type: 'S', value: sliceString(text, index, index + 1) };
}

export function elementOf(pmc: Pmc, key: TypedValue): TypedValue {
  const index = indexIn(key);
  if (index === undefined) return pmcValue(pmc.getPmcKeyed(keyPmc(key)));
  const contents = indexedContentsOf(pmc);
  const isStored = contents !== undefined && index >= 0 && index < contents.length;
  return isStored
    ? { type: contents.type, value: contents.at(Number(index)) }
    : pmcValue(pmc.getPmcKeyedInt(index));
}

export function askOfElement(question: 'exists' | 'defined', pmc: Pmc, key: TypedValue): TypedValue {
  const index = indexIn(key);
  const answer =
    index === undefined ? pmc[`${question}Keyed`](keyPmc(key)) : pmc[`${question}KeyedInt`](index);
  return flag(Boolean(answer));
}

export function storeElement(pmc: Pmc, key: TypedValue, { type, value }: TypedValue): void {
  const index = indexIn(key);
  if (index === undefined) {
    if (type === 'I') pmc.setIntegerKeyed(keyPmc(key), value as Int);
    else if (type === 'N') pmc.setNumberKeyed(keyPmc(key), value as number);
    else if (type === 'S') pmc.setStringKeyed(keyPmc(key), value as Str);
    else pmc.setPmcKeyed(keyPmc(key), value as Pmc);
  } else if (type === 'I') pmc.setIntegerKeyedInt(index, value as Int);
  else if (type === 'N') pmc.setNumberKeyedInt(index, value as number);
  else if (type === 'S') pmc.setStringKeyedInt(index, value as Str);
  else pmc.setPmcKeyedInt(index, toPmc(value, type));
}
