import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { toInt, toStr } from '../../values/value';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { HashIteratorKey } from './hash-iterator-key';
import { type HashEntry, HashTable, KeyType } from './hash-table';
import { HashWalk } from './hash-walk';
import { Iterate, stopIteration } from './iterator';

/** Gives at most as many keys as the hash had when the walk started. */
export class HashIterator extends HashWalk {
  private nextSlot = 0;

  constructor(
    hash: Pmc = PMCNULL,
    private table = new HashTable(KeyType.String, 'P'),
  ) {
    super(hash);
    this.remaining = table.size;
  }

  override initPmc(hash: Pmc): void {
    const iterator = hash.getIter();
    if (!(iterator instanceof HashIterator)) throw invalidOperation('HashIterator needs a Hash');
    this.hash = hash;
    this.table = iterator.table;
    this.remaining = iterator.remaining;
  }

  override setIntegerNative(direction: Int): void {
    if (direction !== Iterate.FromStart) throw invalidOperation('HashIterator: unknown iterator type');
    this.nextSlot = 0;
    this.remaining = this.table.size;
  }

  override shiftPmc(): Pmc {
    const entry = this.advance();
    if (entry === undefined) throw stopIteration();
    return new HashIteratorKey(this.table, entry);
  }

  override shiftInteger(): Int {
    const entry = this.advance();
    if (entry === undefined) throw stopIteration();
    return toInt(entry.key, this.table.keyRegisterType);
  }

  override shiftString(): Str {
    const entry = this.advance();
    return entry === undefined ? '' : toStr(entry.key, this.table.keyRegisterType);
  }

  private advance(): HashEntry | undefined {
    const { slots } = this.table;
    while (this.remaining > 0 && this.nextSlot < slots.length) {
      const entry = slots[this.nextSlot++];
      if (entry === undefined) continue;
      this.remaining--;
      return entry;
    }
    this.remaining = 0;
    return undefined;
  }
}

export const hashIteratorType = definePmc(HashIterator, { name: 'HashIterator', directUse: 'read' });
