// Which mentions of one global name, anywhere in the workspace, stand for the same thing.
import type { FileSummary, GlobalSummary } from '../file-summary';
import { addTo } from '../grouping';
import { placeKey } from '../place';
import { globalKey, type GlobalUse } from './global-name';
import type { Programs } from './programs';

export interface Namesake {
  readonly program: FileSummary;
  readonly use: GlobalSummary;
}

const usesByName = new WeakMap<FileSummary, Map<string, GlobalSummary[]>>();

function usesOf(program: FileSummary, name: string): GlobalSummary[] {
  let byName = usesByName.get(program);
  if (byName === undefined) {
    byName = new Map();
    for (const use of program.globals) addTo(byName, use.name, use);
    usesByName.set(program, byName);
  }
  return byName.get(name) ?? [];
}

/** The keys that a use tries, in order. */
export function keysOf(use: GlobalUse): string[] {
  const inRoot = { ...use, parent: use.parent.slice(0, 1) };
  return use.triesRoot ? [globalKey(use), globalKey(inRoot)] : [globalKey(use)];
}

export class Namesakes {
  readonly all: readonly Namesake[];
  private readonly definitions = new Map<string, Namesake[]>();

  constructor(
    private readonly programs: Programs,
    name: string,
  ) {
    this.all = programs.all.flatMap((program) => usesOf(program, name).map((use) => ({ program, use })));
    for (const namesake of this.all) {
      if (namesake.use.role !== 'read') addTo(this.definitions, globalKey(namesake.use), namesake);
    }
  }

  /** The nearest: in the program itself, or else in one that runs with it, or else anywhere. */
  definitionsOf(use: GlobalUse, from: FileSummary): Namesake[] {
    const visible = keysOf(use).map((key) =>
      (this.definitions.get(key) ?? []).filter((found) => found.program === from || !found.use.isPrivate),
    );
    const companions = this.programs.runningWith(from);
    for (const candidates of visible) {
      const own = candidates.filter(({ program }) => program === from);
      const near = own.length > 0 ? own : candidates.filter(({ program }) => companions.has(program));
      if (near.length > 0) return near;
    }
    return visible.find((candidates) => candidates.length > 0) ?? this.namespaceFetchedBy(use);
  }

  /** A namespace is also an entry of its parent, which `get_global` can fetch. */
  private namespaceFetchedBy(use: GlobalUse): Namesake[] {
    if (use.kind !== 'entry' || use.triesRoot) return [];
    return this.definitions.get(globalKey({ ...use, kind: 'namespace' })) ?? [];
  }

  /** The mentions that must be renamed together with those at this place. */
  linkedTo(place: string): Namesake[] {
    const groups = new Map<string, Namesake[]>();
    const groupsOf = new Map(this.all.map((namesake) => [namesake, this.groupsOf(namesake)]));
    for (const [namesake, names] of groupsOf) {
      for (const name of names) addTo(groups, name, namesake);
    }
    const reached = new Set([place]);
    const linked = new Set<Namesake>();
    for (const name of reached) {
      for (const namesake of groups.get(name) ?? []) {
        linked.add(namesake);
        for (const next of groupsOf.get(namesake) ?? []) reached.add(next);
      }
    }
    return this.all.filter((namesake) => linked.has(namesake));
  }

  /** Two mentions are linked when they share a group: their place, or something that they may name. */
  private groupsOf({ program, use }: Namesake): string[] {
    // Any object may reach any call, and any file may add to a namespace.
    if (use.kind === 'method' || use.kind === 'namespace') return [placeKey(use), globalKey(use)];
    const groupOf = (found: Namesake): string =>
      found.use.kind === 'namespace' ? globalKey(found.use) : `${globalKey(found.use)} ${found.program.path}`;
    const targets = use.role === 'read' ? this.definitionsOf(use, program) : this.rivalsOf({ program, use });
    return [placeKey(use), ...(targets.length > 0 ? targets : [{ program, use }]).map(groupOf)];
  }

  /** The definitions that override or overload each other at run time. */
  private rivalsOf({ program, use }: Namesake): Namesake[] {
    if (use.isPrivate) return [];
    const companions = this.programs.runningWith(program);
    const sameName = this.definitions.get(globalKey(use)) ?? [];
    return sameName.filter((other) => !other.use.isPrivate && companions.has(other.program));
  }
}
