import type { Operand, Register } from '../../../unit/operand';
import type { Routine } from '../../code/routine';
import { constantValue } from '../operands';
import { placeOf } from './store';

/** Where a sub's registers lie. */
export interface Places {
  readonly routine: Routine;
  slotOf(register: Register): number;
}

export function sourceOf(operand: Operand, places: Places): number {
  if (operand.kind === 'register') return places.slotOf(operand);
  return ~placeOf(constantValue(places.routine, operand));
}
