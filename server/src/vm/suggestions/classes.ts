import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import type { NameSpace } from '../pmc/objects/namespace';
import { fromText } from '../values/string';
import { closestPath } from './paths';

/** The name of a class under `base`, or of a registered type, with `;` between its parts. */
export function closestClass(base: NameSpace, wanted: readonly string[]): string | undefined {
  // `root_new` goes by namespaces alone.
  const usesRegistry = base !== vm.rootNamespace;
  const registered = usesRegistry ? vm.types.registeredNames() : [];
  const namespaceAt = (path: readonly string[]): NameSpace | undefined =>
    base.findDescendant(path.map(fromText));
  const namesUnder = (prefix: readonly string[]): string[] => [
    ...(namespaceAt(prefix)?.children.keys() ?? []),
    ...registered.flatMap((path) => path.at(prefix.length) ?? []),
  ];
  const isClass = (path: readonly string[]): boolean => {
    const namespace = namespaceAt(path);
    if (namespace !== undefined && (namespace.owner !== PMCNULL || namespace.servesBuiltIn)) return true;
    return usesRegistry && vm.types.registeredAs(path.map(fromText)) !== undefined;
  };
  return isClass(wanted) ? undefined : closestPath(wanted, namesUnder, isClass)?.join(';');
}
