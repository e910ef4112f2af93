import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { toPmc, toStr } from '../../values/value';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import type { HashEntry, HashTable } from './hash-table';

/** What a HashIterator gives: it acts as the key, and has methods for the key and the value. */
export class HashIteratorKey extends Pmc {
  constructor(
    private readonly table?: HashTable,
    private readonly entry?: HashEntry,
  ) {
    super();
  }

  override getPmc(): Pmc {
    return this.table && this.entry ? toPmc(this.entry.key, this.table.keyRegisterType) : PMCNULL;
  }

  override getString(): Str {
    return this.table && this.entry ? toStr(this.entry.key, this.table.keyRegisterType) : '';
  }

  /** Parrot gives -1 whatever the key. */
  override getInteger(): Int {
    return -1;
  }

  value(): Pmc {
    return this.table && this.entry ? toPmc(this.entry.value, this.table.valueType) : PMCNULL;
  }
}

export const hashIteratorKeyType = definePmc(HashIteratorKey, {
  name: 'HashIteratorKey',
  directUse: 'read',
  methods: {
    key: method([], 'P', (self) => self.getPmc()),
    value: method([], 'P', (self) => self.value()),
  },
});
