import type { Operand, Register, StringConstant } from '../../../unit/operand';
import type { Routine } from '../../code/routine';
import { fromConstant } from '../../values/string';
import { constantValue } from '../operands';
import type { Packed } from './instruction';
import { lookupEntries } from './lookup';
import type { PackedStore } from './store';

/** Where a sub's registers and constants lie. */
export interface Places {
  readonly routine: Routine;
  readonly store: PackedStore;
  slotOf(register: Register): number;
}

/** Packs the instruction with an index. It gives nothing for operands that its kind cannot take. */
export type Packer = (operands: readonly Operand[], places: Places, index: number) => Packed | undefined;

export function sourceOf(operand: Operand, places: Places): number {
  if (operand.kind === 'register') return places.slotOf(operand);
  return places.store.addConstant(constantValue(places.routine, operand));
}

export function addLookup(name: StringConstant, { store }: Places): number {
  return store.add(lookupEntries(fromConstant(name)));
}
