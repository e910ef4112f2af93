import { closestName } from '../../spelling/closest-name';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import { Metaobject } from '../pmc/objects/metaobject';
import { ObjectPmc } from '../pmc/objects/object';
import type { Pmc } from '../pmc/pmc';
import { lineageOf, type PmcType } from '../pmc/type';

export function closestMethod(invocant: Pmc, name: string): string | undefined {
  return closestName(name, methodNames(invocant));
}

export function methodNames(invocant: Pmc): string[] {
  if (!(invocant instanceof ObjectPmc)) return builtInMethods(invocant.type);
  return invocant.classPmc.resolutionOrder.flatMap(({ methods }) => [...methods.keys()]);
}

/** With those that the program has added. */
function builtInMethods(start: PmcType): string[] {
  const names = lineageOf(start).flatMap((type) => {
    const namespace = vm.types.namespaceOf(type);
    const { methods } = namespace.owner instanceof Metaobject ? namespace.owner : namespace;
    return [...methods.keys(), ...namespace.allEntries.keys()];
  });
  return names.filter((name) => vm.types.findMethod(start, name) !== PMCNULL);
}
