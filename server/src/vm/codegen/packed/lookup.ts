// A packed instruction that names a method or an attribute remembers what it found, in the sub's table.
import { requireMethod, shapeOf } from '../../ops/member-sites';
import { epochs } from '../../pmc/objects/epochs';
import type { Pmc } from '../../pmc/pmc';
import type { Str } from '../../values/string';

/** The entries from a lookup's place on: the name, and on what and when it was last found, as a slot or a method. */
export const enum Lookup {
  Name,
  Shape,
  Epoch,
  Result,
}

export function lookupEntries(name: Str): unknown[] {
  return [name, null, null, null];
}

export function isFresh(table: unknown[], place: number): boolean {
  return table[place + Lookup.Epoch] === epochs.types;
}

export class TableLookup {
  constructor(
    private readonly table: unknown[],
    private readonly place: number,
  ) {}

  remember(pmc: Pmc, result: unknown): void {
    const { table, place } = this;
    table[place + Lookup.Shape] = shapeOf(pmc);
    table[place + Lookup.Epoch] = epochs.types;
    table[place + Lookup.Result] = result;
  }
}

export function methodOf(invocant: Pmc, table: unknown[], place: number): Pmc {
  if (invocant.type === table[place + Lookup.Shape] && isFresh(table, place)) {
    return table[place + Lookup.Result] as Pmc;
  }
  return requireMethod(invocant, table[place + Lookup.Name] as Str, new TableLookup(table, place));
}
