import { invalidOperation } from '../../errors';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Reference } from './reference';

/** Lets threads share one PMC. It needs no lock, as tasks are not switched inside an op. */
class SharedRef extends Reference {
  private target = PMCNULL;

  override initPmc(target: Pmc): void {
    this.setPmc(target);
  }

  override setPmc(target: Pmc): void {
    this.target = target;
  }

  override getPmc(): Pmc {
    throw invalidOperation('deref not allowed');
  }

  targetForReading(): Pmc {
    return this.target;
  }

  targetForWriting(): Pmc {
    return this.target;
  }
}

export const sharedRefType = definePmc(SharedRef, { name: 'SharedRef' });
