import type { Operand, Register } from '../../../unit/operand';
import type { Routine } from '../../code/routine';
import { constantValue } from '../operands';
import type { Packed } from './instruction';
import { addConstant } from './store';

/** Where a sub's registers lie. */
export interface Places {
  readonly routine: Routine;
  slotOf(register: Register): number;
}

/** Packs the instruction with an index. It gives nothing for operands that its kind cannot take. */
export type Packer = (operands: readonly Operand[], places: Places, index: number) => Packed | undefined;

export function sourceOf(operand: Operand, places: Places): number {
  if (operand.kind === 'register') return places.slotOf(operand);
  return addConstant(constantValue(places.routine, operand));
}
