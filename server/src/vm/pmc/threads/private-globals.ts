// Each thread has globals of its own. All threads use one tree of namespaces, whose values are swapped at a switch,
// so that reading a global costs what it does without threads.
import { perInterpreter, vm } from '../../current';
import { PMCNULL } from '../null';
import { epochs } from '../objects/epochs';
import type { NameEntry, NameSpace } from '../objects/namespace';
import type { Pmc } from '../pmc';
import type { DataCopier } from './data-graph';

const CODE_TYPES: ReadonlySet<string> = new Set(['Sub', 'Coroutine', 'MultiSub', 'NativePCCMethod']);

function isCode(pmc: Pmc | undefined): boolean {
  return pmc !== undefined && CODE_TYPES.has(pmc.type.name);
}

const listing = perInterpreter(() => ({ epoch: -1, entries: [] as NameEntry[] }));

function allEntries(): readonly NameEntry[] {
  const known = listing();
  if (known.epoch === epochs.names) return known.entries;
  known.epoch = epochs.names;
  known.entries = [];
  // A set is iterated as it grows, and ends where a program has nested a namespace in itself.
  const namespaces = new Set<NameSpace>([vm.rootNamespace]);
  for (const namespace of namespaces) {
    for (const entry of namespace.allEntries.values()) {
      known.entries.push(entry);
      if (entry.child !== undefined) namespaces.add(entry.child);
    }
  }
  return known.entries;
}

/** The values of one thread's globals, while another thread runs. */
export class PrivateGlobals {
  private readonly values = new Map<NameEntry, Pmc | undefined>();

  /** Takes the values that the namespaces have now, or copies of them. */
  save(copier?: DataCopier): void {
    for (const entry of allEntries()) {
      const { global } = entry;
      this.values.set(entry, global && copier ? copier.copy(global) : global);
    }
  }

  /** Where it has no value of its own, a sub stays: code is loaded once, for all threads. */
  restore(): void {
    for (const entry of allEntries()) {
      entry.global = this.values.get(entry) ?? (isCode(entry.global) ? entry.global : undefined);
      entry.value = entry.global ?? entry.child?.pmc ?? PMCNULL;
    }
  }
}
