// What a program's namespaces hold: subs, global variables and other namespaces.
import type { Value } from '../../analysis/steps';
import { addTo } from '../grouping';
import type { ModelSub, Point } from './code-module';

export interface Entry {
  readonly subs: ModelSub[];
  /** Each value that the program stores there. */
  readonly stores: { readonly at: Point; readonly value: Value }[];
  /** The class whose protoobject P6object puts there. */
  protoOf?: string;
}

export class NamespaceTable {
  /** The names that are put into a namespace which can't be told. */
  readonly unplaced = new Set<string>();
  private readonly entries = new Map<string, Map<string, Entry>>();
  private readonly byName = new Map<string, Entry[]>();

  /** The path is from the root. The namespaces on it are added as entries too. */
  add(path: readonly string[], name: string): Entry {
    let entries = this.entries.get(keyOf(path));
    if (entries === undefined) {
      entries = new Map();
      this.entries.set(keyOf(path), entries);
      if (path.length > 0) this.add(path.slice(0, -1), path[path.length - 1]);
    }
    let entry = entries.get(name);
    if (entry === undefined) {
      entry = { subs: [], stores: [] };
      entries.set(name, entry);
      addTo(this.byName, name, entry);
    }
    return entry;
  }

  entriesIn(path: readonly string[]): ReadonlyMap<string, Entry> {
    return this.entries.get(keyOf(path)) ?? new Map<string, Entry>();
  }

  /** The entry of this name in the first of the namespaces that has one. */
  find(paths: readonly (readonly string[])[], name: string): Entry | undefined {
    return paths.map((path) => this.entriesIn(path).get(name)).find(Boolean);
  }

  anywhere(name: string): readonly Entry[] {
    return this.byName.get(name) ?? [];
  }

  allNames(): Iterable<string> {
    return this.byName.keys();
  }
}

function keyOf(path: readonly string[]): string {
  return path.map((part) => `${part}\0`).join('');
}

/** Where an op of the `get_global` family starts from, by the middle of its name. */
export function baseOf(opName: string, { namespace }: ModelSub): readonly string[] {
  if (opName.includes('_root_')) return [];
  return opName.includes('_hll_') ? namespace.slice(0, 1) : namespace;
}

/** The namespaces in which a call by name looks, in order. */
export function searchPathOf({ namespace }: ModelSub): (readonly string[])[] {
  return [namespace, namespace.slice(0, 1)];
}
