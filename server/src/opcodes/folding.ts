import type { OpVariant } from './op';

// The core ops that Parrot's compiler works out itself when every input is a constant, by their
// number of operands. `div` is not among them, so that dividing by zero throws at run time.
const FOLDED_BY_OPERAND_COUNT = new Map([
  [2, new Set(['abs', 'ceil', 'floor', 'neg', 'not', 'sqrt'])],
  [
    3,
    new Set([
      ...['add', 'sub', 'mul', 'fdiv', 'mod', 'concat'],
      ...['band', 'bor', 'bxor', 'shl', 'shr', 'lsr', 'and', 'or', 'xor'],
      ...['cmp', 'iseq', 'isne', 'islt', 'isle', 'eq', 'ne', 'lt', 'le'],
    ]),
  ],
]);

/** Whether Parrot's compiler folds this variant away. Its op table, and so bytecode, has no such op. */
export function isFolded({ form, isConstant }: OpVariant): boolean {
  if (form.library !== 'core') return false;
  if (!FOLDED_BY_OPERAND_COUNT.get(form.parameters.length)?.has(form.name)) return false;
  return form.parameters.every(({ direction }, index) => direction === 'out' || isConstant[index]);
}
