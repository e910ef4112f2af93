// Arithmetic, concatenation and logic on PMCs.
import { inline, type OpImplementation, type OpTable, vtable } from '../codegen/op-implementation';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { newLike } from '../pmc/new-like';
import type { Vtable } from '../pmc/vtable';

/** The suffix of the vtable entry's name for each type of right operand. */
const ENTRY_SUFFIXES = { p: '', i: 'Int', n: 'Float', s: 'Str' } as const;

/** `add a, b` and `add result, a, b`, for each type that `b` can have. */
function binary(
  name: string,
  entry: keyof Vtable,
  rightTypes: readonly (keyof typeof ENTRY_SUFFIXES)[] = ['p', 'i', 'n'],
): OpTable {
  const ops: Record<string, OpImplementation> = {};
  for (const type of rightTypes) {
    const method = entry + ENTRY_SUFFIXES[type];
    ops[`${name}_p_${type}`] = vtable(`i${method[0].toUpperCase()}${method.slice(1)}` as keyof Vtable);
    ops[`${name}_p_p_${type}`] = inline(
      ([destination, left, right]) => `${left}.${method}(${right}, ${destination})`,
    );
  }
  return ops;
}

function xor(_destination: Pmc, left: Pmc, right: Pmc): Pmc {
  const isLeftTrue = Boolean(left.getBool());
  if (isLeftTrue !== Boolean(right.getBool())) return isLeftTrue ? left : right;
  const result = newLike(left);
  result.setBool(false);
  return result;
}

/** A PMC that the destination already holds is changed, not replaced. */
function not(destination: Pmc, operand: Pmc): Pmc {
  const negated = !operand.getBool();
  const result = destination === PMCNULL ? vm.newMapped('Boolean') : destination;
  result.setBool(negated);
  return result;
}

export const pmcArithmeticOps: OpTable = {
  ...binary('add', 'add'),
  ...binary('sub', 'subtract'),
  ...binary('mul', 'multiply'),
  ...binary('div', 'divide'),
  ...binary('fdiv', 'floorDivide'),
  ...binary('mod', 'modulus'),
  ...binary('concat', 'concatenate', ['p', 's']),
  ...binary('repeat', 'repeat', ['p', 'i']),
  inc_p: vtable('increment'),
  dec_p: vtable('decrement'),
  neg_p: vtable('iNeg'),
  abs_p: vtable('iAbsolute'),
  neg_p_p: inline(([destination, operand]) => `${operand}.neg(${destination})`),
  abs_p_p: inline(([destination, operand]) => `${operand}.absolute(${destination})`),

  and_p_p_p: inline(([, left, right]) => `${left}.getBool() ? ${right} : ${left}`),
  or_p_p_p: inline(([, left, right]) => `${left}.getBool() ? ${left} : ${right}`),
  xor_p_p_p: xor,
  not_p: (operand: Pmc) => operand.setBool(!operand.getBool()),
  not_p_p: not,
};
