import { invalidOperation } from '../../errors';
import { textOf } from '../../values/string';
import { PMCNULL } from '../null';
import { ObjectPmc } from '../objects/object';
import { Pmc } from '../pmc';

export function isSub(pmc: Pmc): boolean {
  return pmc !== PMCNULL && (pmc.isa('Sub') || pmc.isa('MultiSub')) === true;
}

/** The null PMC stands for no callback. */
export function canBeCallback(pmc: Pmc): boolean {
  if (pmc instanceof ObjectPmc) return pmc.overrideFor('invoke') !== undefined || isSub(pmc);
  return pmc === PMCNULL || pmc.invoke !== Pmc.prototype.invoke;
}

/** Refuses a bad callback where it is passed, and not later in a task of its own. */
export function callbackFrom(pmc: Pmc): Pmc {
  if (canBeCallback(pmc)) return pmc;
  throw invalidOperation(`A callback must be a sub or null, not ${textOf(pmc.typeName())}`);
}

/** PDD22 says both that a callback gets only the status, and that some get a value too. So its parameters decide. */
export function takesSecondArgument(callback: Pmc): boolean {
  if (!callback.isa('Sub')) return false;
  const count = (kind: string): number => Number(callback.inspectStr(kind).getInteger());
  return count('pos_required') + count('pos_optional') > 1 || count('pos_slurpy') > 0;
}
