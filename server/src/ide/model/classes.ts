// The classes and roles of a program, the built-in types, and how they inherit.
import type { Origin } from '../../source/origin';
import { addTo } from '../grouping';
import { ownMethodsOf, PMC_TYPES, type PmcMethod } from '../reference/pmc-types';
import type { Text } from './constants';
import type { ModelSub } from './code-module';

/** What a PMC is known to be. */
export interface PmcType {
  /** As `classNameOf` gives it. */
  readonly className: string;
  /** Otherwise it may also be of a class that inherits from this one. */
  readonly isExact: boolean;
  /** For a class or a role: the one that it is. */
  readonly describes?: string;
  /** For a namespace: its path from the root. */
  readonly namespace?: readonly string[];
  /** For a sub: its code, or that of each variant of a `:multi`. */
  readonly subs?: readonly ModelSub[];
}

export interface Method {
  readonly name: string;
  readonly owner: ClassModel;
  /** Where it is defined or added. Undefined for a built-in one. */
  readonly origin: Origin | undefined;
  /** Undefined for a built-in one, and for one whose code is not known. */
  readonly sub: ModelSub | undefined;
  readonly builtIn?: PmcMethod;
}

/** The parts of a name within its language, joined by `;`. P6object's `A::B` is `A;B` too. */
export function classNameOf(parts: readonly string[]): string {
  return parts.join(';').replaceAll('::', ';');
}

/** Classes of one name in two languages count as one, since a program can reach either by that name. */
export class ClassModel {
  /** Where the program makes it. Empty for a built-in type, and for a namespace whose class is not made here. */
  readonly declarations: Origin[] = [];
  /** Its parents and roles, in the order that they are added. */
  readonly parents: ClassModel[] = [];
  readonly children: ClassModel[] = [];
  /** Each with the strings that declare it. */
  readonly attributes = new Map<string, Text[]>();
  readonly methods = new Map<string, Method[]>();
  readonly overrides = new Set<string>();
  isBuiltIn: boolean;
  isRole = false;
  /** It gets a parent or a member that can't be seen. */
  isOpen: boolean;

  constructor(readonly name: string) {
    this.isBuiltIn = PMC_TYPES.has(name);
    this.isOpen = PMC_TYPES.get(name)?.isReference ?? false;
    for (const builtIn of ownMethodsOf(name))
      addTo(this.methods, builtIn.name, {
        name: builtIn.name,
        owner: this,
        origin: undefined,
        sub: undefined,
        builtIn,
      });
  }

  get exists(): boolean {
    return this.isBuiltIn || this.declarations.length > 0;
  }

  /** A program's own class takes the place of a type that Parrot has removed. */
  addDeclaration(origin: Origin): void {
    this.declarations.push(origin);
    if (!this.isBuiltIn || !PMC_TYPES.get(this.name)?.isRemoved) return;
    this.isBuiltIn = false;
    this.isOpen = false;
    const inherited = this.parents.findIndex(({ name }) => name === PMC_TYPES.get(this.name)?.parent);
    if (inherited >= 0) this.parents.splice(inherited, 1);
    for (const [name, methods] of this.methods) {
      const written = methods.filter(({ builtIn }) => builtIn === undefined);
      if (written.length > 0) this.methods.set(name, written);
      else this.methods.delete(name);
    }
  }

  addParent(parent: ClassModel): void {
    if (this.parents.includes(parent)) return;
    this.parents.push(parent);
    parent.children.push(this);
  }

  addMethod(name: string, origin: Origin, sub: ModelSub | undefined): void {
    addTo(this.methods, name, { name, owner: this, origin, sub });
  }
}

function reachable(starts: Iterable<ClassModel>, edge: 'parents' | 'children'): Set<ClassModel> {
  const found = new Set(starts);
  for (const each of found) for (const next of each[edge]) found.add(next);
  return found;
}

/** The class and those that it inherits from, in the order that they are searched: each before all its parents. */
export function lineageOf(start: ClassModel): ClassModel[] {
  const seen = new Set<ClassModel>();
  const lastFirst: ClassModel[] = [];
  const visit = (each: ClassModel): void => {
    if (seen.has(each)) return;
    seen.add(each);
    // A role's methods are copied into the class, and so come before any parent's.
    const rolesFirst = each.parents.toSorted((left, right) => Number(right.isRole) - Number(left.isRole));
    rolesFirst.reverse().forEach(visit);
    lastFirst.push(each);
  };
  visit(start);
  return lastFirst.reverse();
}

function descendantsOf(start: ClassModel): ClassModel[] {
  return [...reachable([start], 'children')].slice(1);
}

export class ClassTable {
  /** Takes the parents and members that are added to a class which can't be told. Any class may have them. */
  readonly unknown = new ClassModel('');
  private readonly byName = new Map<string, ClassModel>();

  constructor() {
    for (const [name, { parent }] of PMC_TYPES) {
      const builtIn = this.named(name);
      if (parent !== undefined) builtIn.addParent(this.named(parent));
    }
  }

  all(): Iterable<ClassModel> {
    return this.byName.values();
  }

  /** Every class, and the stand-in for those that can't be told. */
  withMembers(): ClassModel[] {
    return [...this.byName.values(), this.unknown];
  }

  /** A name may also start with the language of Parrot's own types. */
  find(name: string): ClassModel | undefined {
    return this.byName.get(name) ?? this.byName.get(name.replace(/^parrot;/, ''));
  }

  /** As `find`, but it adds a class that has not been heard of. */
  named(name: string): ClassModel {
    const found = this.find(name) ?? new ClassModel(name);
    this.byName.set(found.name, found);
    return found;
  }

  /** Every class whose members a PMC of this type may have, nearest first. */
  classesOf({ className, isExact }: PmcType): ClassModel[] {
    const own = this.find(className) ?? new ClassModel(className);
    return [...reachable(isExact ? [own] : [own, ...descendantsOf(own)], 'parents')];
  }

  /** What a call of the method may run: the nearest class's, and unless the type is exact, each override. */
  methodsNamed(type: PmcType, name: string): Method[] {
    const own = this.find(type.className);
    if (own === undefined) return [];
    const nearest = (start: ClassModel): Method[] =>
      lineageOf(start)
        .find(({ methods }) => methods.has(name))
        ?.methods.get(name) ?? [];
    return [...new Set((type.isExact ? [own] : [own, ...descendantsOf(own)]).flatMap(nearest))];
  }
}
