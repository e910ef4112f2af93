import type { NumLiteral } from '../syntax/statement';
import type { OpOperand } from './steps';

const NUM_OPS = new Map<string, (left: number, right: number) => number>([
  ['add', (left, right) => left + right],
  ['sub', (left, right) => left - right],
  ['mul', (left, right) => left * right],
  ['fdiv', (left, right) => Math.floor(left / right)],
  ['mod', (left, right) => (right === 0 ? left : left - right * Math.floor(left / right))],
  ['abs', Math.abs],
  ['ceil', Math.ceil],
  ['floor', Math.floor],
  ['neg', (value) => -value],
  ['sqrt', Math.sqrt],
]);

/** Parrot keeps 16 digits of a folded num, so its `0.1 + 0.2` is exactly `0.3`. */
const FOLDED_DIGITS = 16;

export function foldNumbers(name: string, inputs: readonly OpOperand[]): NumLiteral | undefined {
  const operation = NUM_OPS.get(name);
  const [left, right = left] = inputs;
  if (operation === undefined || left.kind !== 'num' || right.kind !== 'num') return undefined;
  const exact = operation(left.value, right.value);
  const value = exact === 0 ? exact : Number(exact.toPrecision(FOLDED_DIGITS));
  return { kind: 'num', value, origin: left.origin };
}

/** The truth of a constant; undefined for anything else. */
export function foldCondition(operand: OpOperand): boolean | undefined {
  if (operand.kind === 'string') return operand.value !== '' && operand.value !== '0';
  return operand.kind === 'int' || operand.kind === 'num' ? operand.value !== 0 : undefined;
}
