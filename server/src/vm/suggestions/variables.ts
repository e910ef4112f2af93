// Suggestions for subs and globals, from what the namespaces hold now.
import { closestName } from '../../spelling/closest-name';
import type { Frame } from '../frame';
import { PMCNULL } from '../pmc/null';
import type { NameSpace } from '../pmc/objects/namespace';
import type { Pmc } from '../pmc/pmc';
import { fromText } from '../values/string';
import { lexicalNames } from './lexical-names';
import { closestPath } from './paths';

/** Where `find_name` and a call by name look: the lexicals, the sub's namespace and its HLL's. */
export function visibleNames(frame: Frame, accepts: (global: Pmc) => boolean): string[] {
  const { namespace, hll } = frame.routine;
  const entries = [...namespace.allEntries, ...hll.namespace.allEntries];
  const globals = entries.filter(([, { value }]) => value !== PMCNULL && accepts(value));
  return [...lexicalNames(frame, 'outer'), ...globals.map(([name]) => name)];
}

export function closestSub(frame: Frame, name: string): string | undefined {
  return closestName(name, visibleNames(frame, mayBeCalled));
}

/** An object may override `invoke`. */
function mayBeCalled({ type }: Pmc): boolean {
  return type.provides.has('invokable') || type.name === 'Object';
}

/** `path` is the namespaces, then the name. Gives the name, or the namespaces if the slip is in one of those. */
export function closestGlobal(base: NameSpace, path: readonly string[]): string | undefined {
  const namespaceAt = (names: readonly string[]): NameSpace | undefined =>
    base.findDescendant(names.map(fromText));
  const exists = (names: readonly string[]): boolean =>
    (namespaceAt(names.slice(0, -1))?.getGlobal(names[names.length - 1]) ?? PMCNULL) !== PMCNULL;
  // A global that is there and holds null is not misspelt.
  if (namespaceAt(path.slice(0, -1))?.entryNamed(path[path.length - 1]) !== undefined) return undefined;
  const meant = closestPath(path, (prefix) => namespaceAt(prefix)?.allEntries.keys() ?? [], exists);
  if (meant === undefined) return undefined;
  return meant.at(-1) === path.at(-1) ? meant.slice(0, -1).join(';') : meant.at(-1);
}
