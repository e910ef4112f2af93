import { closestName } from '../../spelling/closest-name';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import { Metaobject } from '../pmc/objects/metaobject';
import { ObjectPmc } from '../pmc/objects/object';
import type { Pmc } from '../pmc/pmc';
import { lineageOf, type PmcType } from '../pmc/type';

export function closestMethod(invocant: Pmc, name: string): string | undefined {
  if (!(invocant instanceof ObjectPmc)) return closestName(name, builtInMethods(invocant.type));
  return closestName(
    name,
    invocant.classPmc.resolutionOrder.flatMap(({ methods }) => [...methods.keys()]),
  );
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
