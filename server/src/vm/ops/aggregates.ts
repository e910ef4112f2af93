import { inline, type OpDefinition, type OpTable, vtable } from '../codegen/op-implementation';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import type { Vtable } from '../pmc/vtable';
import { addInt, type Int } from '../values/int';
import type { Str } from '../values/string';
import { integerOfCode } from '../values/truth';
import { elementLoad, elementStore } from './array-slots';
import { newInstanceOf } from './instantiation';
import { keyedLoad, keyedQuery, keyedStore } from './keyed-access';

/** Calls a vtable predicate, which is false for the null PMC. */
function query(method: keyof Vtable): OpDefinition {
  return inline(([pmc, key = ''], use) =>
    integerOfCode(`${pmc} !== ${use(PMCNULL)} && ${pmc}.${method}(${key})`),
  );
}

/** One of the three kinds of key that `fetch` and `vivify` take. */
interface Access<KeyValue> {
  readonly get: (aggregate: Pmc, key: KeyValue) => Pmc;
  readonly set: (aggregate: Pmc, key: KeyValue, value: Pmc) => void;
}

const BY_PMC: Access<Pmc> = {
  get: (aggregate, key) => aggregate.getPmcKeyed(key),
  set: (aggregate, key, value) => aggregate.setPmcKeyed(key, value),
};

const BY_INDEX: Access<Int> = {
  get: (aggregate, key) => aggregate.getPmcKeyedInt(key),
  set: (aggregate, key, value) => aggregate.setPmcKeyedInt(key, value),
};

const BY_NAME: Access<Str> = {
  get: (aggregate, key) => aggregate.getPmcKeyedStr(key),
  set: (aggregate, key, value) => aggregate.setPmcKeyedStr(key, value),
};

/** Gives an element, or a new PMC of the type if there is none. `vivify` also stores the new one. */
function elementOrNew<KeyValue>(access: Access<KeyValue>, op: 'fetch' | 'vivify') {
  return (aggregate: Pmc, key: KeyValue, type: Pmc): Pmc => {
    const element = access.get(aggregate, key);
    if (element !== PMCNULL) return element;
    const made = newInstanceOf(type);
    if (op === 'vivify') access.set(aggregate, key, made);
    return made;
  };
}

function flattenArrayInto(target: Pmc, source: Pmc, overwrite: Int): void {
  const start = overwrite === 0 ? target.elements() : 0;
  const count = source.elements();
  for (let index = 0; index < count; index++)
    target.setPmcKeyedInt(addInt(start, index), source.getPmcKeyedInt(index));
}

function flattenHashInto(target: Pmc, source: Pmc, overwrite: Int): void {
  for (const keys = source.getIter(); keys.getBool();) {
    const key = keys.shiftString();
    if (overwrite !== 0 || !target.existsKeyedStr(key))
      target.setPmcKeyedStr(key, source.getPmcKeyedStr(key));
  }
}

function slurpArrayFrom(source: Pmc, start: Int): Pmc {
  const rest = vm.newPmc('ResizablePMCArray');
  const count = source.elements();
  for (let index = start; index < count; index = addInt(index, 1)) rest.pushPmc(source.getPmcKeyedInt(index));
  return rest;
}

export const aggregateOps: OpTable = {
  set_i_p_k: keyedLoad('Integer'),
  set_i_p_ki: elementLoad('Integer'),
  set_p_k_i: keyedStore('Integer'),
  set_p_ki_i: elementStore('Integer'),
  push_p_i: vtable('pushInteger'),
  pop_i_p: vtable('popInteger'),
  unshift_p_i: vtable('unshiftInteger'),
  shift_i_p: vtable('shiftInteger'),

  set_n_p_k: keyedLoad('Number'),
  set_n_p_ki: elementLoad('Number'),
  set_p_k_n: keyedStore('Number'),
  set_p_ki_n: elementStore('Number'),
  push_p_n: vtable('pushFloat'),
  pop_n_p: vtable('popFloat'),
  unshift_p_n: vtable('unshiftFloat'),
  shift_n_p: vtable('shiftFloat'),

  set_s_p_k: keyedLoad('String'),
  set_s_p_ki: vtable('getStringKeyedInt'),
  set_p_k_s: keyedStore('String'),
  set_p_ki_s: vtable('setStringKeyedInt'),
  push_p_s: vtable('pushString'),
  pop_s_p: vtable('popString'),
  unshift_p_s: vtable('unshiftString'),
  shift_s_p: vtable('shiftString'),

  set_p_p_k: keyedLoad('Pmc'),
  set_p_p_ki: elementLoad('Pmc'),
  set_p_k_p: keyedStore('Pmc'),
  set_p_ki_p: elementStore('Pmc'),
  push_p_p: vtable('pushPmc'),
  pop_p_p: vtable('popPmc'),
  unshift_p_p: vtable('unshiftPmc'),
  shift_p_p: vtable('shiftPmc'),

  defined_i_p: query('defined'),
  defined_i_p_k: keyedQuery('definedKeyed'),
  defined_i_p_ki: query('definedKeyedInt'),
  exists_i_p_k: keyedQuery('existsKeyed'),
  exists_i_p_ki: query('existsKeyedInt'),
  delete_p_k: vtable('deleteKeyed'),
  delete_p_ki: vtable('deleteKeyedInt'),
  elements_i_p: vtable('elements'),
  get_repr_s_p: vtable('getRepr'),
  iter_p_p: vtable('getIter'),
  splice_p_p_i_i: vtable('splice'),

  fetch_p_p_p_p: elementOrNew(BY_PMC, 'fetch'),
  fetch_p_p_i_p: elementOrNew(BY_INDEX, 'fetch'),
  fetch_p_p_s_p: elementOrNew(BY_NAME, 'fetch'),
  vivify_p_p_p_p: elementOrNew(BY_PMC, 'vivify'),
  vivify_p_p_i_p: elementOrNew(BY_INDEX, 'vivify'),
  vivify_p_p_s_p: elementOrNew(BY_NAME, 'vivify'),
  flatten_array_into_p_p_i: flattenArrayInto,
  flatten_hash_into_p_p_i: flattenHashInto,
  slurp_array_from_p_p_i: slurpArrayFrom,
};
