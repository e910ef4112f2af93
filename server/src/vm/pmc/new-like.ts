import { vm } from '../current';
import { isObject } from '../multi/distance';
import type { Pmc } from './pmc';

/** A new PMC of the same type or class. */
export function newLike(model: Pmc): Pmc {
  if (isObject(model)) return model.getClass().instantiate(vm.nullPmc);
  const pmc = model.type.create();
  pmc.init();
  return pmc;
}
