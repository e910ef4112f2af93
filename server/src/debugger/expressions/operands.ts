// What operators make of their operands.
import { indexedContentsOf, keyedContentsOf } from '../../vm/pmc/collections/contents';
import { PMCNULL } from '../../vm/pmc/null';
import type { Pmc } from '../../vm/pmc/pmc';
import type { Int } from '../../vm/values/int';
import { stringToInt, stringToNum } from '../../vm/values/number-text';
import { isTrueString, type Str, textOf } from '../../vm/values/string';
import { toStr } from '../../vm/values/value';
import type { TypedValue } from '../inspection/values';

const INTEGER_TEXT = /^\s*[-+]?\d{1,18}\s*$/;
const NUMBER_TEXT = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;

export function integer(value: Int): TypedValue {
  return { type: 'I', value };
}

export function flag(holds: boolean): TypedValue {
  return integer(holds ? 1 : 0);
}

export function pmcValue(value: Pmc): TypedValue {
  return { type: 'P', value };
}

export function isNull({ value }: TypedValue): boolean {
  return value === null || value === PMCNULL;
}

export function isTrue({ type, value }: TypedValue): boolean {
  if (type === 'P') return value !== PMCNULL && Boolean((value as Pmc).getBool());
  return type === 'S' ? isTrueString(value as Str) : value !== 0;
}

export function stringOf({ type, value }: TypedValue): Str {
  return toStr(value, type);
}

/** The name of its built-in type, if it is a PMC. */
export function pmcTypeOf({ type, value }: TypedValue): string | undefined {
  return type === 'P' ? (value as Pmc).type.name : undefined;
}

export function isString(operand: TypedValue): boolean {
  return operand.type === 'S' || pmcTypeOf(operand) === 'String';
}

export function isNumber(operand: TypedValue): boolean {
  return operand.type === 'I' || operand.type === 'N' || numberInBox(operand) !== undefined;
}

function numberInBox(operand: TypedValue): TypedValue | undefined {
  const type = pmcTypeOf(operand);
  const pmc = operand.value as Pmc;
  if (type === 'Integer' || type === 'Boolean') return integer(pmc.getInteger());
  return type === 'Float' ? { type: 'N', value: pmc.getNumber() } : undefined;
}

function numberInString(text: Str): TypedValue | undefined {
  if (INTEGER_TEXT.test(textOf(text))) return integer(stringToInt(text));
  return NUMBER_TEXT.test(textOf(text)) ? { type: 'N', value: stringToNum(text) } : undefined;
}

/** The native number that a value stands for: a number, a string that spells one, or the size of a collection. */
export function asNumber(operand: TypedValue): TypedValue | undefined {
  if (operand.type === 'I' || operand.type === 'N') return operand;
  if (isString(operand)) return numberInString(stringOf(operand));
  const pmc = operand.value as Pmc;
  const size = indexedContentsOf(pmc)?.length ?? keyedContentsOf(pmc)?.size;
  return size === undefined ? numberInBox(operand) : integer(size);
}
