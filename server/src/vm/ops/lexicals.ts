import type { RegisterType } from '../../unit/operand';
import { type OpDefinition, type OpTable, uniform } from '../codegen/op-implementation';
import { vm } from '../current';
import { lexicalNotFound } from '../lexical-registers';
import { dynamicScope, findInCallers, readLexical, writeLexical } from '../lexicals';
import { Sub } from '../pmc/control/sub';
import { asSub } from '../pmc/control/sub-methods';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { type Str, textOf } from '../values/string';
import type { Value } from '../values/value';
import { LexicalSite } from './lexical-site';

function atSite(action: 'find' | 'store', type: RegisterType): OpDefinition {
  return uniform(({ own, inputs }) => `${own(() => new LexicalSite(type))}.${action}(${inputs.join(', ')})`);
}

function findDynamic(name: Str): Value {
  const scope = dynamicScope(vm.frame, textOf(name));
  return scope === null ? PMCNULL : readLexical(scope, textOf(name), 'P');
}

function storeDynamic(name: Str, value: Pmc): void {
  const scope = dynamicScope(vm.frame, textOf(name));
  if (scope === null) throw lexicalNotFound(textOf(name), vm.frame, 'dynamic');
  writeLexical(scope, textOf(name), 'P', value);
}

/** Makes the running frame the enclosing scope of a sub, or of each candidate of a MultiSub that it encloses. */
function capture(pmc: Pmc): Pmc {
  const { frame } = vm;
  if (pmc instanceof Sub || !pmc.isa('MultiSub')) {
    const sub = pmc instanceof Sub ? pmc : asSub(pmc);
    if (sub.outerSub !== null) sub.outerFrame = frame;
    return pmc;
  }
  for (let index = 0; index < pmc.elements(); index++) {
    const candidate = asSub(pmc.getPmcKeyedInt(index));
    if (candidate.outerSub?.routine === frame.routine) candidate.outerFrame = frame;
  }
  return pmc;
}

export const lexicalOps: OpTable = {
  find_lex_i_s: atSite('find', 'I'),
  find_lex_n_s: atSite('find', 'N'),
  find_lex_s_s: atSite('find', 'S'),
  find_lex_p_s: atSite('find', 'P'),
  store_lex_s_i: atSite('store', 'I'),
  store_lex_s_n: atSite('store', 'N'),
  store_lex_s_s: atSite('store', 'S'),
  store_lex_s_p: atSite('store', 'P'),
  find_dynamic_lex_p_s: findDynamic,
  store_dynamic_lex_s_p: storeDynamic,
  find_caller_lex_p_s: (name: Str) => findInCallers(vm.frame, textOf(name)),
  capture_lex_p: capture,
  newclosure_p_p: (sub: Pmc) => capture(sub.clone()),
};
