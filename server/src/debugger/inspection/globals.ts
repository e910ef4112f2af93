// A namespace's children: its globals, then the namespaces in it. Those of the built-in types are left out.
import type { NameEntry, NameSpace } from '../../vm/pmc/objects/namespace';
import type { Pmc } from '../../vm/pmc/pmc';
import { vm } from '../../vm/current';
import { ROOT_NAMESPACE, spellMember } from '../expressions/spelling';
import { itemsBetween } from './paging';
import type { NamedValue } from './values';

type Listed =
  { readonly name: string; readonly global: Pmc } | { readonly name: string; readonly child: NameSpace };

function isListed(child: NameEntry['child']): child is NameSpace {
  return child !== undefined && !child.servesBuiltIn;
}

function* listingOf({ allEntries }: NameSpace): Iterable<Listed> {
  for (const [name, { global }] of allEntries) if (global !== undefined) yield { name, global };
  for (const [name, { child }] of allEntries) if (isListed(child)) yield { name, child };
}

function valueOf(namespace: NameSpace, listed: Listed): NamedValue {
  const { name } = listed;
  // A global and a namespace can share a name. A dot finds the global first, and a subscript the namespace.
  const step = 'global' in listed ? spellMember(name) : `[${JSON.stringify(name)}]`;
  const expression = namespace === vm.rootNamespace ? ROOT_NAMESPACE + step : undefined;
  if ('child' in listed) return { name: `[${name}]`, type: 'P', value: listed.child.pmc, step, expression };
  const set: NamedValue['set'] = (replacement) => namespace.setGlobal(name, replacement as Pmc);
  return { name, type: 'P', value: listed.global, step, expression, set };
}

export function countGlobals({ allEntries }: NameSpace): number {
  let count = 0;
  for (const { global, child } of allEntries.values())
    count += Number(global !== undefined) + Number(isListed(child));
  return count;
}

export function globalsOf(namespace: NameSpace, start = 0, end = Infinity): NamedValue[] {
  return itemsBetween(listingOf(namespace), start, end).map((listed) => valueOf(namespace, listed));
}

/** The global of that name, or else the namespace. */
export function globalNamed(namespace: NameSpace, name: string): NamedValue | undefined {
  const { global, child } = namespace.entryNamed(name) ?? {};
  if (global !== undefined) return valueOf(namespace, { name, global });
  return child && valueOf(namespace, { name, child });
}
