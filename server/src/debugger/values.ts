// Shows values without running the program's code: only built-in types are asked anything.
import type { RegisterType } from '../unit/operand';
import { Hash } from '../vm/pmc/collections/hash';
import { Sequence } from '../vm/pmc/collections/sequence';
import { Exception } from '../vm/pmc/control/exception';
import { Sub } from '../vm/pmc/control/sub';
import { PMCNULL } from '../vm/pmc/null';
import { ObjectPmc } from '../vm/pmc/objects/object';
import type { Pmc } from '../vm/pmc/pmc';
import { type Str, textOf } from '../vm/values/string';
import { toStr, type Value } from '../vm/values/value';

export interface NamedValue {
  readonly name: string;
  readonly type: RegisterType;
  readonly value: Value;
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
const LONGEST_STRING = 10_000;

function quoted(value: Str): string {
  if (value === null) return 'null';
  const text = textOf(value);
  return JSON.stringify(text.slice(0, LONGEST_STRING)) + (text.length > LONGEST_STRING ? '…' : '');
}

export function show({ type, value }: NamedValue): Shown {
  if (type === 'P') return showPmc(value as Pmc);
  return {
    type: NATIVE_TYPES[type],
    value: type === 'S' ? quoted(value as Str) : textOf(toStr(value, type)),
  };
}

function showPmc(pmc: Pmc): Shown {
  if (pmc === PMCNULL) return { type: 'pmc', value: 'null' };
  if (pmc instanceof ObjectPmc) return showObject(pmc);
  if (pmc instanceof Sequence) return showArray(pmc);
  if (pmc instanceof Hash) return showHash(pmc);
  const type = pmc.type.name;
  if (pmc instanceof Sub) return { type, value: `${type} ${quoted(pmc.name)}` };
  if (pmc instanceof Exception) return { type, value: `${type} ${quoted(pmc.message)}` };
  if (type === 'String') return { type, value: quoted(pmc.getString()) };
  return { type, value: NUMBER_TYPES.has(type) ? textOf(pmc.getString()) : type };
}

function showObject(object: ObjectPmc): Shown {
  const type = textOf(object.classPmc.getString());
  const attributes = object
    .listAttributes()
    .map(({ name, value }): NamedValue => ({ name, type: 'P', value }));
  const children: Children = (start, end) => attributes.slice(start, end);
  return { type, value: type, children: attributes.length > 0 ? children : undefined };
}

function showArray(array: Sequence<Value>): Shown {
  const type = array.type.name;
  const elementCount = array.elements();
  const children: Children = (start, end) =>
    Array.from({ length: Math.min(end, elementCount) - start }, (_, offset) => ({
      name: String(start + offset),
      type: array.kind.type,
      value: array.elementAt(start + offset),
    }));
  return { type, value: `${type}(${elementCount})`, ...(elementCount > 0 && { children, elementCount }) };
}

function showHash({ table, type }: Hash): Shown {
  const children: Children = (start, end) =>
    table
      .entries()
      .slice(start, end)
      .map(({ key, value }) => ({
        name: show({ name: '', type: table.keyRegisterType, value: key }).value,
        type: table.valueType,
        value,
      }));
  return {
    type: type.name,
    value: `${type.name}(${table.size})`,
    children: table.size > 0 ? children : undefined,
  };
}
