import { compactList, NONE } from '../source/compact';
import type { Origin } from '../source/origin';
import type { Occurrence, PirSymbol, Role } from './symbols';

/** Collects a sub's occurrences. A list for each field takes less than half the memory of an object for each one. */
export class OccurrenceRecorder {
  private readonly symbols: PirSymbol[] = [];
  private readonly roles: Role[] = [];
  private readonly origins: Origin[] = [];

  get length(): number {
    return this.symbols.length;
  }

  add(symbol: PirSymbol, role: Role, origin: Origin): void {
    this.symbols.push(symbol);
    this.roles.push(role);
    this.origins.push(origin);
  }

  /** Changes the symbol's first occurrence from the index `from` on, if it has one. */
  changeRole(symbol: PirSymbol, from: number, role: Role): void {
    const index = this.symbols.indexOf(symbol, from);
    if (index !== -1) this.roles[index] = role;
  }

  finish(): Iterable<Occurrence> {
    if (this.length === 0) return NONE;
    return new OccurrenceList(compactList(this.symbols), compactList(this.roles), compactList(this.origins));
  }
}

class OccurrenceList implements Iterable<Occurrence> {
  constructor(
    private readonly symbols: readonly PirSymbol[],
    private readonly roles: readonly Role[],
    private readonly origins: readonly Origin[],
  ) {}

  *[Symbol.iterator](): Iterator<Occurrence> {
    for (let index = 0; index < this.symbols.length; index++) {
      yield { symbol: this.symbols[index], role: this.roles[index], origin: this.origins[index] };
    }
  }
}
