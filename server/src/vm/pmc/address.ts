import { perInterpreter } from '../current';
import type { Pmc } from './pmc';

const FIRST_ADDRESS = 0x1000000;
const SPACING = 32;

const addresses = perInterpreter(() => ({ known: new WeakMap<Pmc, number>(), next: FIRST_ADDRESS }));

/** A number that stands for a PMC's place in memory. It is given on first use, so runs repeat exactly. */
export function addressOf(pmc: Pmc): number {
  const state = addresses();
  let address = state.known.get(pmc);
  if (address === undefined) {
    address = state.next;
    state.next += SPACING;
    state.known.set(pmc, address);
  }
  return address;
}

export function addressText(pmc: Pmc): string {
  return `0x${addressOf(pmc).toString(16)}`;
}
