import type { OperatorTable } from '../multi/operators';
import { type DirectUse, guardedCreation, guardEntries } from './direct-code-guard';
import type { NativeMethod } from './method';
import type { Pmc } from './pmc';

/** A built-in type. It is the same for every interpreter; what a program adds lives in its namespace. */
export interface PmcType {
  readonly name: string;
  readonly parent: PmcType | undefined;
  /** For a dynamic type, the library that brings it. */
  readonly library?: string;
  /** The roles that `does` answers to, inherited ones included. */
  readonly provides: ReadonlySet<string>;
  /** Its own methods, not the inherited ones. */
  readonly methods: ReadonlyMap<string, NativeMethod>;
  /** Its own operators, for the vtable entries that its class leaves to multiple dispatch. */
  readonly operators: OperatorTable;
  /** What direct code may do with it. */
  readonly directUse?: DirectUse;
  /** Makes an instance on which no `init` entry has run. */
  readonly create: () => Pmc;
}

interface PmcDefinition<Instance extends Pmc> {
  readonly name: string;
  /** Where Parrot's hierarchy is not that of the classes; null for no parent. */
  readonly parent?: PmcType | null;
  readonly library?: string;
  readonly provides?: readonly string[];
  readonly methods?: Readonly<Record<string, NativeMethod<Instance>>>;
  readonly operators?: OperatorTable;
  /** Without it, direct code ends where it meets the type, which is always safe. */
  readonly directUse?: DirectUse;
  /** For a singleton, or a class whose constructor needs arguments. */
  readonly create?: () => Pmc;
}

/** Ties a class to its Parrot name, roles and methods. List the result in its folder's `types.ts`. */
export function definePmc<Instance extends Pmc>(
  constructor: abstract new (...parameters: never[]) => Instance,
  definition: PmcDefinition<Instance>,
): PmcType {
  const inherited = (constructor.prototype as Partial<Pmc>).type;
  const parent = definition.parent === undefined ? inherited : (definition.parent ?? undefined);
  const { directUse, create = () => new (constructor as new () => Instance)() } = definition;
  if (directUse === undefined) guardEntries(constructor.prototype as object);
  const type: PmcType = {
    name: definition.name,
    parent,
    library: definition.library,
    provides: new Set([...(parent?.provides ?? []), ...(definition.provides ?? [])]),
    methods: new Map(Object.entries(definition.methods ?? {}) as [string, NativeMethod][]),
    operators: definition.operators ?? {},
    directUse,
    create: directUse === 'make' ? create : guardedCreation(create),
  };
  Object.defineProperty(constructor.prototype, 'type', { value: type });
  return type;
}

/** The type, then its ancestors. */
export function lineageOf(type: PmcType): PmcType[] {
  return type.parent === undefined ? [type] : [type, ...lineageOf(type.parent)];
}
