import { invalidOperation, outOfBounds, type ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import type { Truth } from '../../values/truth';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** The numbers of `iterator.pasm`, which a program assigns to an iterator to restart it. */
export const Iterate = { FromStart: 0, FromStartKeys: 1, FromEnd: 4 } as const;

export function stopIteration(): ParrotError {
  return outOfBounds('StopIteration');
}

/** The base of iterators. Keyed reads go to the aggregate, which `getPmc` gives. */
export class IteratorPmc extends Pmc {
  override init(): void {
    throw invalidOperation('Iterator init without aggregate');
  }

  override initPmc(_aggregate: Pmc): void {
    throw invalidOperation('Direct creation of Iterator');
  }

  override getIter(): Pmc {
    return this;
  }

  override defined(): boolean {
    return this.getPmc() !== PMCNULL;
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getPmc().getIntegerKeyed(key);
  }

  override getNumberKeyed(key: Pmc): number {
    return this.getPmc().getNumberKeyed(key);
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getPmc().getStringKeyed(key);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmc().getPmcKeyed(key);
  }

  override existsKeyed(key: Pmc): Truth {
    return this.getPmc().existsKeyed(key);
  }

  override definedKeyed(key: Pmc): Truth {
    return this.getPmc().definedKeyed(key);
  }
}

export const iteratorType = definePmc(IteratorPmc, {
  name: 'Iterator',
  provides: ['iterator'],
  methods: { next: method([], 'P', (self) => self.shiftPmc()) },
});
