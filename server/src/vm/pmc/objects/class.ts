import { VTABLE_NAMES } from '../../../opcodes/vtable-names';
import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import { findClass, findClassNamed, isPath } from './class-lookup';
import { classMethods } from './class-methods';
import { composeRole } from './composition';
import { arrayOf, coreInteger, hashOf, itemsOf, namesIn, optionIn, stringsOf } from './containers';
import { epochs } from './epochs';
import { inspectAll, PmcFlag } from './introspection';
import { Layout } from './layout';
import { linearize } from './linearization';
import { Metaobject } from './metaobject';
import { asNamespace } from './namespace';
import { createObject } from './object';

export class ClassPmc extends Metaobject {
  /** The type number. An anonymous class has 0. */
  id = 0;
  readonly parents: ClassPmc[] = [];
  /** The class, then its ancestors. Fixed from the first instance on. */
  resolutionOrder: readonly ClassPmc[] = [this];
  readonly vtableOverrides = new Map<string, Pmc>();
  /** The names of the methods that the class supplies itself in place of its roles'. */
  resolvedMethods: Pmc | undefined = undefined;
  /** The built-in type that a PMCProxy stands for. */
  builtIn: PmcType | undefined = undefined;
  /** Not named `layout`, because inline caches treat any PMC with that field as an object. */
  private instanceLayout: Layout | undefined = undefined;
  private fullName: Str = null;
  private knownLineage: { readonly epoch: number; readonly classes: readonly ClassPmc[] } | undefined =
    undefined;

  get isClass(): boolean {
    return true;
  }

  private get label(): string {
    return textOf(this.getString());
  }

  override initPmc(initializer: Pmc): void {
    if (isPath(initializer) || asNamespace(initializer) !== undefined) {
      this.register(initializer);
      this.takeUpWaitingSubs();
    } else if (initializer.isa('Hash')) {
      this.configure(initializer);
    } else {
      throw invalidOperation('Invalid class name key in init_pmc for Class');
    }
  }

  configure(options: Pmc): void {
    const name = optionIn(options, 'name');
    if (name !== undefined) this.register(name);
    this.resolvedMethods = optionIn(options, 'resolve_method') ?? this.resolvedMethods;
    const parents = optionIn(options, 'parents');
    for (const parent of parents ? itemsOf(parents) : []) this.addParent(parent);
    this.addMembers(options);
  }

  private register(key: Pmc): void {
    const { hll } = vm.frame.routine;
    const namespace = asNamespace(key) ?? hll.namespace.ensureDescendant(namesIn(key));
    if (textOf(namespace.name) === '') throw invalidOperation('Failed to set name for class');
    if (namespace.owner !== PMCNULL)
      throw invalidOperation(`Class ${textOf(namespace.name)} already registered`);
    this.name = namespace.name;
    this.fullName = null;
    this.id = vm.types.registerClass(namespace.path().slice(1), this);
    this.moveTo(namespace);
  }

  override getString(): Str {
    return (this.fullName ??= super.getString());
  }

  override getInteger(): Int {
    return this.id;
  }

  override typeId(): number {
    return this.id;
  }

  override isEqual(value: Pmc): boolean {
    return this === value;
  }

  private checkIsOpen(): void {
    if (this.instanceLayout === undefined) return;
    throw invalidOperation('Modifications to classes are not allowed after instantiation');
  }

  override addAttribute(name: Str, type: Pmc): void {
    this.checkIsOpen();
    if (this.attributes.has(textOf(name))) {
      throw invalidOperation(`Attribute '${textOf(name)}' already exists in '${this.label}'`);
    }
    this.attributes.set(textOf(name), type);
  }

  override removeAttribute(name: Str): void {
    this.checkIsOpen();
    if (this.attributes.delete(textOf(name))) return;
    throw invalidOperation(
      `Attribute '${textOf(name)}' cannot be removed, does not exist in '${this.label}'`,
    );
  }

  override addMethod(name: Str, sub: Pmc): void {
    const existing = this.methods.get(textOf(name)) ?? PMCNULL;
    if (existing !== PMCNULL && existing !== sub) {
      const clash = `A method named '${textOf(name)}' already exists in class '${this.label}'`;
      throw invalidOperation(`${clash}. It may have been supplied by a role`);
    }
    this.methods.set(textOf(name), sub);
    epochs.types++;
  }

  override removeMethod(name: Str): void {
    if (!this.methods.delete(textOf(name))) {
      throw invalidOperation(`No method named '${textOf(name)}' to remove in class '${this.label}'`);
    }
    epochs.types++;
  }

  override addVtableOverride(entry: Str, sub: Pmc): void {
    const name = textOf(entry);
    if (!VTABLE_NAMES.has(name)) {
      throw new ParrotError(ExceptionType.MethodNotFound, `'${name}' is not a valid vtable function name`);
    }
    if (sub === PMCNULL) this.vtableOverrides.delete(name);
    else this.vtableOverrides.set(name, sub);
    epochs.types++;
  }

  override addParent(parent: Pmc): void {
    this.checkIsOpen();
    if (parent === PMCNULL)
      throw new ParrotError(ExceptionType.UnexpectedNull, `Parent of '${this.label}' is null`);
    if (!(parent instanceof ClassPmc)) {
      throw invalidOperation(`Parent '${textOf(parent.getString())}' of '${this.label}' isn't a Class`);
    }
    if (parent === this) throw invalidOperation("Can't be own parent");
    if (this.parents.includes(parent)) {
      const clash = `The class '${this.label}' already has a parent class '${parent.label}'`;
      throw invalidOperation(`${clash}. It may have been supplied by a role`);
    }
    if (parent.lineage().includes(this)) {
      throw invalidOperation(`Loop in class hierarchy: '${this.label}' is an ancestor of '${parent.label}'`);
    }
    this.setParents([...this.parents, parent]);
  }

  override removeParent(parent: Pmc): void {
    this.checkIsOpen();
    if (!(parent instanceof ClassPmc)) throw invalidOperation("Parent isn't a Class");
    if (!this.parents.includes(parent)) throw invalidOperation("Can't remove_parent: is not a parent");
    this.setParents(this.parents.filter((other) => other !== parent));
  }

  protected setParents(parents: readonly ClassPmc[]): void {
    this.resolutionOrder = [this, ...linearize(parents)];
    this.parents.splice(0, Infinity, ...parents);
    epochs.types++;
  }

  /** The class and its ancestors as they are now, which may be more than when its order was fixed. */
  private lineage(): readonly ClassPmc[] {
    if (this.knownLineage?.epoch !== epochs.types) {
      const lineage = new Set<ClassPmc>([this]);
      for (const { parents } of lineage) for (const parent of parents) lineage.add(parent);
      this.knownLineage = { epoch: epochs.types, classes: [...lineage] };
    }
    return this.knownLineage.classes;
  }

  override addRole(role: Pmc): void {
    composeRole(this, role, this.resolvedMethods === undefined ? [] : [this.resolvedMethods]);
  }

  /** Computes the layout on first use. From then on the class's attributes and parents cannot change. */
  ensureLayout(): Layout {
    if (this.instanceLayout !== undefined) return this.instanceLayout;
    for (const name of this.resolvedMethods === undefined ? [] : stringsOf(this.resolvedMethods)) {
      if (this.methods.has(textOf(name))) continue;
      const message = `The method '${textOf(name)}' was named in the resolve list, but not supplied`;
      throw new ParrotError(ExceptionType.MethodNotFound, message);
    }
    this.resolutionOrder = [this, ...linearize(this.parents)];
    return (this.instanceLayout = new Layout(this));
  }

  /** A copy of the methods that its instances have been asked for, or the null PMC before any. */
  methodCache(): Pmc {
    const known = this.instanceLayout?.dispatch.methods;
    return known === undefined || known.size === 0 ? PMCNULL : hashOf(known);
  }

  override instantiate(initializer: Pmc): Pmc {
    return createObject(this.instanceLayout ?? this.ensureLayout(), initializer);
  }

  /** The copy is anonymous, and open to changes. */
  override clone(): ClassPmc {
    const copy = new ClassPmc();
    copy.copyMembersFrom(this);
    copy.setParents(this.parents);
    for (const [name, sub] of this.vtableOverrides) copy.vtableOverrides.set(name, sub);
    copy.resolvedMethods = this.resolvedMethods?.clone();
    return copy;
  }

  override clonePmc(options: Pmc): Pmc {
    const copy = this.clone();
    if (options !== PMCNULL) copy.configure(options);
    return copy;
  }

  override isa(name: Str): boolean {
    return Boolean(super.isa(name)) || this.resolutionOrder.includes(findClassNamed(name) as ClassPmc);
  }

  override isaPmc(key: Pmc): boolean {
    const wanted = findClass(key);
    if (wanted === PMCNULL) return false;
    const name = textOf(wanted.getString());
    if (wanted instanceof ClassPmc && super.isa(name)) return true;
    for (const ancestor of this.lineage()) if (ancestor === wanted || ancestor.standsFor(name)) return true;
    return false;
  }

  /** Whether this is the proxy of the named built-in type, or of one derived from it. */
  protected standsFor(name: string): boolean {
    for (let type = this.builtIn; type !== undefined; type = type.parent) {
      if (type.name === name) return true;
    }
    return false;
  }

  override does(name: Str): boolean {
    return [...this.roles, ...this.parents].some((source) => source.does(name)) || this.isa(name);
  }

  override doesPmc(role: Pmc): boolean {
    return [...this.roles, ...this.parents].some((source) => source.doesPmc(role)) || this.isaPmc(role);
  }

  override inspect(): Pmc {
    return inspectAll(this, ['name', 'namespace', 'attributes', 'methods', 'parents', 'roles', 'flags']);
  }

  override inspectStr(what: Str): Pmc {
    switch (textOf(what)) {
      case 'id':
        return coreInteger(this.id);
      case 'flags':
        return coreInteger(PmcFlag.Pmc | PmcFlag.Class);
      case 'parents':
        return arrayOf(this.parents);
      case 'all_parents':
        return arrayOf(this.resolutionOrder);
      case 'vtable_overrides':
        return hashOf(this.vtableOverrides);
      case 'attrib_index':
        return this.instanceLayout === undefined ? PMCNULL : attributeIndex(this.instanceLayout);
      default:
        return super.inspectStr(what);
    }
  }
}

function attributeIndex(layout: Layout): Pmc {
  return hashOf(
    layout.attributes.map(({ owner, name }, slot) => [textOf(owner.getString()) + name, coreInteger(slot)]),
  );
}

export const classType = definePmc(ClassPmc, { name: 'Class', directUse: 'read', methods: classMethods });
