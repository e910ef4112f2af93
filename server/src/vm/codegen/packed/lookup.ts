// A packed instruction that names a method or an attribute remembers what it found, in the table.
import type { StringConstant } from '../../../unit/operand';
import { getAttribute, requireMethod, setAttribute, shapeOf } from '../../ops/member-sites';
import { epochs } from '../../pmc/objects/epochs';
import type { Pmc } from '../../pmc/pmc';
import { fromConstant, type Str } from '../../values/string';
import { table } from './store';

/** The entries from a lookup's place on: on what and when it was last found, as a slot or a method, and the name. */
export const enum Lookup {
  Shape,
  Epoch,
  Result,
  Name,
}

/** Gives its place. */
export function addLookup(name: StringConstant): number {
  const place = table.length;
  table.push(null, -1, null, fromConstant(name));
  return place;
}

class TableLookup {
  constructor(private readonly place: number) {}

  remember(pmc: Pmc, result: unknown): void {
    const { place } = this;
    table[place + Lookup.Shape] = shapeOf(pmc);
    table[place + Lookup.Epoch] = epochs.types;
    table[place + Lookup.Result] = result;
  }
}

export function lookUpMethod(invocant: Pmc, place: number): Pmc {
  if (invocant.type === table[place + Lookup.Shape] && table[place + Lookup.Epoch] === epochs.types) {
    return table[place + Lookup.Result] as Pmc;
  }
  return requireMethod(invocant, table[place + Lookup.Name] as Str, new TableLookup(place));
}

export function lookUpAttribute(pmc: Pmc, place: number): Pmc {
  return getAttribute(new TableLookup(place), pmc, table[place + Lookup.Name] as Str);
}

export function storeAttribute(pmc: Pmc, place: number, value: Pmc): void {
  setAttribute(new TableLookup(place), pmc, table[place + Lookup.Name] as Str, value);
}
