import type { Operand, Register } from '../../../unit/operand';
import type { Routine } from '../../code/routine';
import { constantValue } from '../operands';
import type { PackedStore } from './store';

/** Where a packed sub's registers and constants are stored. */
export interface Places {
  readonly routine: Routine;
  readonly store: PackedStore;
  slotOf(register: Register): number;
}

export function sourceOf(operand: Operand, places: Places): number {
  if (operand.kind === 'register') return places.slotOf(operand);
  return ~places.store.placeOf(constantValue(places.routine, operand));
}
