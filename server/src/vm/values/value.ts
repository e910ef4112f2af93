import type { RegisterType } from '../../unit/operand';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { type Int, numToInt } from './int';
import { numToText, stringToInt, stringToNum } from './number-text';
import type { Str } from './string';

/** The content of a register. An integer and a float can look alike, so the type travels beside it. */
export type Value = Int | Str | Pmc;

export interface ValueOf {
  I: Int;
  N: number;
  S: Str;
  P: Pmc;
}

export function defaultValue(type: RegisterType): Value {
  if (type === 'P') return PMCNULL;
  return type === 'S' ? null : 0;
}

export function toInt(value: Value, from: RegisterType): Int {
  if (from === 'I') return value as Int;
  if (from === 'P') return (value as Pmc).getInteger();
  return from === 'N' ? numToInt(value as number) : stringToInt(value as Str);
}

export function toNum(value: Value, from: RegisterType): number {
  if (from === 'P') return (value as Pmc).getNumber();
  return from === 'S' ? stringToNum(value as Str) : Number(value);
}

export function toStr(value: Value, from: RegisterType): Str {
  if (from === 'S') return value as Str;
  if (from === 'P') return (value as Pmc).getString();
  return from === 'N' ? numToText(value as number) : String(value as Int);
}

export function toPmc(value: Value, from: RegisterType): Pmc {
  if (from === 'P') return value as Pmc;
  if (from === 'S') return vm.boxString(value as Str);
  return from === 'I' ? vm.boxInteger(value as Int) : vm.boxNumber(value as number);
}

/** Converts as a call does when an argument's type is not the parameter's. */
export function convert<To extends RegisterType>(value: Value, from: RegisterType, to: To): ValueOf[To];
export function convert(value: Value, from: RegisterType, to: RegisterType): Value {
  if (from === to) return value;
  if (to === 'P') return toPmc(value, from);
  if (to === 'S') return toStr(value, from);
  return to === 'I' ? toInt(value, from) : toNum(value, from);
}
