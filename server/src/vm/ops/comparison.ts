import {
  inline,
  type OpImplementation,
  type OpTable,
  pure,
  type Template,
} from '../codegen/op-implementation';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { IntegerPmc } from '../pmc/scalars/integer';
import { compareNumbers } from '../pmc/scalars/operator-rules';
import type { Int } from '../values/int';
import { compareStrings, type Str, stringsEqual } from '../values/string';
import { integerOfCode } from '../values/truth';

const RELATIONS = { eq: '===', ne: '!==', lt: '<', le: '<=', gt: '>', ge: '>=' } as const;

/** The test for one relation, by the suffix of the op's id. */
function testsFor(relation: keyof typeof RELATIONS): Record<string, Template> {
  const operator = RELATIONS[relation];
  const isEquality = relation === 'eq' || relation === 'ne';
  const not = relation === 'ne' ? '!' : '';
  const pmcs = (equal: string, order: string, a: string, b: string): string =>
    isEquality ? `${not}${a}.${equal}(${b})` : `${a}.${order}(${b}) ${operator} 0`;
  const strings: Template = ([a, b], use) =>
    isEquality
      ? `${not}${use(stringsEqual)}(${a}, ${b})`
      : `${use(compareStrings)}(${a}, ${b}) ${operator} 0`;
  return {
    _i_i: ([a, b]) => `${a} ${operator} ${b}`,
    _n_n: ([a, b]) => `${a} ${operator} ${b}`,
    _s_s: strings,
    _p_p: ([a, b]) => pmcs('isEqual', 'cmp', a, b),
    _p_i: ([a, b], use) => pmcs('isEqual', 'cmp', a, `new ${use(IntegerPmc)}(${b})`),
    _p_n: ([a, b]) => `${a}.getNumber() ${operator} ${b}`,
    _p_s: ([a, b], use) => strings([`${a}.getString()`, b], use),
    _str_p_p: ([a, b]) => pmcs('isEqualString', 'cmpString', a, b),
    _num_p_p: ([a, b]) => pmcs('isEqualNum', 'cmpNum', a, b),
  };
}

/** Each relation as a branch (`lt a, b, label`) and as a value (`islt result, a, b`). */
function relationOps(): OpTable {
  const ops: Record<string, OpImplementation> = {};
  for (const relation of Object.keys(RELATIONS) as (keyof typeof RELATIONS)[]) {
    for (const [suffix, test] of Object.entries(testsFor(relation))) {
      const define = suffix.includes('_p') ? inline : pure;
      ops[`${relation}${suffix}_i`] = define(test);
      ops[`is${relation}_i${suffix}`] = define((inputs, use) => `${test(inputs, use)} ? 1 : 0`);
    }
  }
  return ops;
}

/** An op whose result is the integer that a vtable entry returns. `flag`, in contrast, gives only 1 or 0. */
function answer(question: Template): OpImplementation {
  return inline((inputs, use) => integerOfCode(question(inputs, use)));
}

function flag(test: Template): OpImplementation {
  return inline((inputs, use) => `${test(inputs, use)} ? 1 : 0`);
}

export const comparisonOps: OpTable = {
  ...relationOps(),
  eq_addr_s_s_i: pure(([a, b]) => `${a} === ${b}`),
  eq_addr_p_p_i: pure(([a, b]) => `${a} === ${b}`),
  ne_addr_s_s_i: pure(([a, b]) => `${a} !== ${b}`),
  ne_addr_p_p_i: pure(([a, b]) => `${a} !== ${b}`),

  cmp_i_i_i: compareNumbers,
  cmp_i_n_n: compareNumbers,
  cmp_i_s_s: compareStrings,
  cmp_i_p_p: inline(([a, b]) => `${a}.cmp(${b})`),
  cmp_i_p_i: (a: Pmc, b: Int) => compareNumbers(a.getInteger(), b),
  cmp_i_p_n: (a: Pmc, b: number) => compareNumbers(a.getNumber(), b),
  cmp_i_p_s: (a: Pmc, b: Str) => compareStrings(a.getString(), b),
  cmp_str_i_p_p: (a: Pmc, b: Pmc) => a.cmpString(b),
  cmp_num_i_p_p: (a: Pmc, b: Pmc) => a.cmpNum(b),
  cmp_pmc_p_p_p: (a: Pmc, b: Pmc) => a.cmpPmc(b),

  iseq_i_p_p: answer(([a, b]) => `${a}.isEqual(${b})`),
  issame_i_p_p: answer(([a, b]) => `${a} === ${b} || ${a}.isSame(${b})`),
  isntsame_i_p_p: flag(([a, b]) => `${a} !== ${b} && !${a}.isSame(${b})`),
  issame_i_s_s: flag(([a, b]) => `${a} === ${b}`),
  isntsame_i_s_s: flag(([a, b]) => `${a} !== ${b}`),
  istrue_i_p: answer(([a], use) => `${a} !== ${use(PMCNULL)} && ${a}.getBool()`),
  isfalse_i_p: flag(([a], use) => `${a} === ${use(PMCNULL)} || !${a}.getBool()`),
  isnull_i_p: flag(([a], use) => `${a} === ${use(PMCNULL)}`),
  isnull_i_s: flag(([a]) => `${a} === null`),

  and_i_i_i: pure(([a, b]) => `${a} !== 0 ? ${b} : 0`),
  or_i_i_i: pure(([a, b]) => `${a} !== 0 ? ${a} : ${b}`),
  xor_i_i_i: pure(([a, b]) => `${a} === 0 ? ${b} : ${b} === 0 ? ${a} : 0`),
  not_i: pure(([a]) => `${a} === 0 ? 1 : 0`),
  not_i_i: pure(([a]) => `${a} === 0 ? 1 : 0`),
};
