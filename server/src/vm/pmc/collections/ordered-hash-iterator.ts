import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { HashWalk } from './hash-walk';
import { Iterate, stopIteration } from './iterator';

/** Walks the keys that an OrderedHash had when the walk started. */
export class OrderedHashIterator extends HashWalk {
  private keys: readonly Pmc[] = [];
  private position = 0;

  constructor(
    hash: Pmc = PMCNULL,
    private listKeys: () => readonly Pmc[] = () => [],
  ) {
    super(hash);
    this.setIntegerNative(Iterate.FromStart);
  }

  override initPmc(hash: Pmc): void {
    const iterator = hash.getIter();
    if (!(iterator instanceof OrderedHashIterator)) {
      throw invalidOperation('OrderedHashIterator needs an OrderedHash');
    }
    this.hash = hash;
    this.listKeys = iterator.listKeys;
    this.setIntegerNative(Iterate.FromStart);
  }

  override setIntegerNative(direction: Int): void {
    if (!Object.values(Iterate).some((known) => known === direction)) {
      throw invalidOperation('HashIterator: unknown iterator type');
    }
    this.keys = this.listKeys();
    this.remaining = this.keys.length;
    this.position = direction === Iterate.FromEnd ? this.keys.length - 1 : 0;
  }

  override shiftPmc(): Pmc {
    return this.step(1);
  }

  override shiftString(): Str {
    return this.step(1).getString();
  }

  override popPmc(): Pmc {
    return this.step(-1);
  }

  private step(distance: number): Pmc {
    if (this.remaining === 0 || this.position < 0 || this.position >= this.keys.length) throw stopIteration();
    const key = this.keys[this.position];
    this.position += distance;
    this.remaining--;
    return key;
  }
}

export const orderedHashIteratorType = definePmc(OrderedHashIterator, { name: 'OrderedHashIterator' });
