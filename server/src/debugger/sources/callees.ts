import { trueDirection } from '../../opcodes/effects';
import type { Operand } from '../../unit/operand';
import type { Instruction } from '../../unit/unit';

const SUB_CALLS: ReadonlySet<string> = new Set(['invokecc', 'invoke', 'tailcall']);
const METHOD_CALLS: ReadonlySet<string> = new Set(['callmethodcc', 'callmethod', 'tailcallmethod']);

export function isSubCall({ op }: Instruction): boolean {
  return SUB_CALLS.has(op.form.name);
}

export function isMethodCall({ op }: Instruction): boolean {
  return METHOD_CALLS.has(op.form.name);
}

export function isSameRegister(a: Operand | undefined, b: Operand | undefined): boolean {
  return a?.kind === 'register' && b?.kind === 'register' && a.type === b.type && a.index === b.index;
}

function sets({ op: { form }, operands }: Instruction, register: Operand): boolean {
  if (form.name === 'get_results') return operands.some((operand) => isSameRegister(operand, register));
  return isSameRegister(operands[0], register) && trueDirection(form, 0) === 'out';
}

/** The nearest instruction above `index` that sets the register; -1 if there is none. */
export function setterAbove(instructions: readonly Instruction[], index: number, register: Operand): number {
  let above = index - 1;
  while (above >= 0 && !sets(instructions[above], register)) above--;
  return above;
}
