import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc, lineageOf, type PmcType } from '../type';
import { ClassPmc } from './class';
import { inspectAll } from './introspection';
import { DELEGATE_ATTRIBUTE } from './layout';

/** The class of a built-in type. An object that inherits from it wraps an instance of that type. */
export class PmcProxy extends ClassPmc {
  constructor() {
    super();
    this.attributes.set(DELEGATE_ATTRIBUTE, PMCNULL);
  }

  standFor(type: PmcType): this {
    this.builtIn = type;
    this.id = vm.types.idOf(type);
    this.name = type.name;
    this.namespace = vm.types.namespaceOf(type);
    const parent = lineageOf(type)
      .slice(1)
      .find(({ name }) => name !== 'scalar');
    const parentClass = parent && vm.types.classOf(parent);
    if (parentClass instanceof ClassPmc) this.setParents([parentClass]);
    if (this.namespace.owner === PMCNULL) {
      this.moveTo(this.namespace);
      this.takeUpWaitingSubs();
    }
    return this;
  }

  override initInt(id: Int): void {
    const type = vm.types.builtInWithId(Number(id));
    if (type === undefined)
      throw invalidOperation(`Attempt to create PMC Proxy for invalid type number = ${id}!`);
    this.standFor(type);
  }

  override initPmc(id: Pmc): void {
    this.initInt(id.getInteger());
  }

  override instantiate(initializer: Pmc): Pmc {
    if (this.builtIn === undefined) throw invalidOperation('This PMCProxy stands for no type');
    const pmc = this.builtIn.create();
    if (initializer === PMCNULL) pmc.init();
    else pmc.initPmc(initializer);
    return pmc;
  }

  override getString(): Str {
    return this.name;
  }

  override isa(name: Str): boolean {
    return this.standsFor(textOf(name)) || super.isa(name);
  }

  override does(name: Str): boolean {
    return this.builtIn?.provides.has(textOf(name)) === true || this.isa(name);
  }

  override inspect(): Pmc {
    return inspectAll(this, ['name', 'namespace', 'methods', 'parents']);
  }
}

export const pmcProxyType = definePmc(PmcProxy, {
  name: 'PMCProxy',
  directUse: 'read',
  methods: {
    name: method([], 'S', (self) => self.name),
    new: method(['P?'], 'P', (self, initializer) => self.instantiate(initializer ?? PMCNULL)),
  },
});
