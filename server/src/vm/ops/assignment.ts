import { intAsNumber, type OpTable, pure, vtable } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { type Int, numToInt } from '../values/int';
import { numToText, stringToInt, stringToNum } from '../values/number-text';
import type { Str } from '../values/string';

const move = pure(([value]) => value);

function copy(target: Pmc, source: Pmc): Pmc {
  if (target === PMCNULL) throw new ParrotError(ExceptionType.NullRegAccess, 'Null PMC in copy');
  target.become(source.clone());
  return target;
}

export const assignmentOps: OpTable = {
  set_i_i: move,
  set_n_n: move,
  set_s_s: move,
  set_p_p: move,
  assign_s_s: move,
  clone_s_s: (value: Str) => value ?? '',
  null_i: pure(() => '0'),
  null_n: pure(() => '0'),
  null_s: pure(() => 'null'),
  null_p: pure((_, use) => use(PMCNULL)),

  set_i_n: numToInt,
  set_i_s: stringToInt,
  set_n_i: pure(([value], use) => intAsNumber(value, use)),
  set_n_s: stringToNum,
  set_s_i: pure(([value]) => `'' + ${value}`),
  set_s_n: pure(([value], use) => `${use(numToText)}(${value})`),

  set_i_p: vtable('getInteger'),
  set_n_p: vtable('getNumber'),
  set_s_p: vtable('getString'),
  set_p_i: vtable('setIntegerNative'),
  set_p_n: vtable('setNumberNative'),
  set_p_s: vtable('setStringNative'),
  assign_p_i: vtable('setIntegerNative'),
  assign_p_n: vtable('setNumberNative'),
  assign_p_s: vtable('assignStringNative'),
  assign_p_p: vtable('assignPmc'),
  setref_p_p: vtable('setPmc'),
  deref_p_p: vtable('getPmc'),
  clone_p_p: vtable('clone'),
  clone_p_p_p: vtable('clonePmc'),
  copy_p_p: copy,
  box_p_i: (value: Int) => vm.boxInteger(value),
  box_p_n: (value: number) => vm.boxNumber(value),
  box_p_s: (value: Str) => vm.boxString(value),
};
