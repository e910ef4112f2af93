import type { Int } from '../../values/int';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { IteratorPmc } from './iterator';

/** What the iterators of Hash and OrderedHash share. */
export abstract class HashWalk extends IteratorPmc {
  protected remaining = 0;

  constructor(protected hash: Pmc) {
    super();
  }

  override clone(): Pmc {
    return PMCNULL;
  }

  override getPmc(): Pmc {
    return this.hash;
  }

  override elements(): number {
    return this.remaining;
  }

  override getInteger(): Int {
    return this.remaining;
  }

  override getBool(): boolean {
    return this.remaining > 0;
  }
}
