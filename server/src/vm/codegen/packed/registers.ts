import { PMCNULL } from '../../pmc/null';
import type { Value } from '../../values/value';
import { Header } from './instruction';

/** The registers for a new call of the sub that starts at an address. They are in `used`, if that has room. */
export function blankRegisters(words: Int32Array, start: number, used: Value[] | null): Value[] {
  const firstString = words[start + Header.FirstString];
  const firstPmc = words[start + Header.FirstPmc];
  const count = words[start + Header.SlotCount];
  const registers = used !== null && used.length >= count ? used : new Array<Value>(count);
  // A sub has at least one slot for a PMC, so V8 keeps all these arrays in the same form.
  for (let slot = count - 1; slot >= 0; slot--)
    registers[slot] = slot >= firstPmc ? PMCNULL : slot >= firstString ? null : 0;
  return registers;
}
