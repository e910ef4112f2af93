import { PMCNULL } from '../../pmc/null';
import type { Value } from '../../values/value';
import { Header } from './instruction';
import { words } from './store';

/** Registers that are used again have room for most other subs. */
const LEAST_ROOM = 12;

/** Its slices have no holes and may hold anything, so V8 keeps all registers in the one form that it reads fastest. */
const blanks: Value[] = [PMCNULL];

function newRegisters(count: number): Value[] {
  const room = Math.max(count, LEAST_ROOM);
  while (blanks.length < room) blanks.push(PMCNULL);
  return blanks.slice(0, room);
}

/** The registers for a new call of the sub that starts at an address. They are in `used`, if that has room. */
export function blankRegisters(start: number, used: Value[] | null): Value[] {
  const firstString = words[start + Header.FirstString];
  const firstPmc = words[start + Header.FirstPmc];
  const count = words[start + Header.SlotCount];
  const registers = used !== null && used.length >= count ? used : newRegisters(count);
  let slot = 0;
  while (slot < firstString) registers[slot++] = 0;
  while (slot < firstPmc) registers[slot++] = null;
  while (slot < count) registers[slot++] = PMCNULL;
  return registers;
}
