import type { Direction, OpForm } from './op';

/** With three operands, these declare their first as `invar PMC` and yet put their result in it. */
const PMC_RESULT_OPS = new Set([
  ...['add', 'sub', 'mul', 'div', 'fdiv', 'mod', 'cmod', 'pow', 'concat', 'repeat', 'and', 'or', 'xor'],
  ...['band', 'bands', 'bor', 'bors', 'bxor', 'bxors', 'shl', 'shr', 'lsr'],
]);

/** What an op does with an operand, which is not always what its signature says. */
export function trueDirection({ name, parameters }: OpForm, index: number): Direction {
  const isResult = index === 0 && parameters.length === 3 && PMC_RESULT_OPS.has(name);
  return isResult ? 'out' : parameters[index].direction;
}
