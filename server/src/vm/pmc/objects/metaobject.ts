import { notSupported } from '../../errors';
import { fromText, type Str, textOf } from '../../values/string';
import { method, type NativeMethod, onInvocant } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { arrayOf, coreString, entriesOf, hashOf, itemsOf, optionIn, stringsOf } from './containers';
import { unknownIntrospection } from './introspection';
import type { NameSpace } from './namespace';

function describeAttribute(name: string, type: Pmc): Pmc {
  const description = hashOf([['name', coreString(fromText(name))]]);
  if (type !== PMCNULL) description.setPmcKeyedStr('type', type);
  return description;
}

/** What classes and roles share. */
export abstract class Metaobject extends Pmc {
  name: Str = '';
  namespace: NameSpace | undefined = undefined;
  readonly methods = new Map<string, Pmc>();
  /** The declared type of each attribute, or the null PMC. */
  readonly attributes = new Map<string, Pmc>();
  readonly roles: Pmc[] = [];

  abstract get isClass(): boolean;

  /** Applies the hash that `new` was given. */
  abstract configure(options: Pmc): void;

  protected moveTo(namespace: NameSpace): void {
    if (this.namespace !== namespace) this.namespace?.setOwner(PMCNULL);
    this.namespace = namespace;
    namespace.setOwner(this);
  }

  protected addMembers(options: Pmc): void {
    const roles = optionIn(options, 'roles');
    for (const role of roles ? itemsOf(roles) : []) this.addRole(role);
    const attributes = optionIn(options, 'attributes');
    for (const name of attributes ? stringsOf(attributes) : []) this.addAttribute(name, PMCNULL);
    const methods = optionIn(options, 'methods');
    for (const [name, sub] of methods ? entriesOf(methods) : []) this.addMethod(fromText(name), sub);
    this.takeUpWaitingSubs();
  }

  protected takeUpWaitingSubs(): void {
    if (this.namespace === undefined) return;
    const methods = [...this.namespace.methods];
    const overrides = [...this.namespace.vtableOverrides];
    this.namespace.methods.clear();
    this.namespace.vtableOverrides.clear();
    for (const [name, sub] of methods) this.addMethod(fromText(name), sub);
    for (const [name, sub] of overrides) this.addVtableOverride(name, sub);
  }

  protected copyMembersFrom(other: Metaobject): void {
    for (const [name, sub] of other.methods) this.methods.set(name, sub);
    for (const [name, type] of other.attributes) this.attributes.set(name, type);
    this.roles.push(...other.roles);
  }

  /** The VM holds on to it as what it is. */
  override become(other: Pmc): void {
    if (other.type !== this.type) throw notSupported(`Turning a ${this.type.name} into another type`);
    super.become(other);
  }

  /** The path of its namespace within its language. */
  override getString(): Str {
    return this.namespace === undefined ? this.name : fromText(this.namespace.path().slice(1).join(';'));
  }

  override inspectStr(what: Str): Pmc {
    switch (textOf(what)) {
      case 'name':
        return coreString(this.name);
      case 'namespace':
        return this.namespace?.pmc ?? PMCNULL;
      case 'methods':
        return hashOf(this.methods);
      case 'roles':
        return arrayOf(this.roles);
      case 'attributes':
        return hashOf([...this.attributes].map(([name, type]) => [name, describeAttribute(name, type)]));
      default:
        throw unknownIntrospection(textOf(what));
    }
  }
}

export function inspecting(topic: string): NativeMethod {
  return onInvocant(method([], 'P', (self) => self.inspectStr(topic)));
}

export const metaobjectMethods: Record<string, NativeMethod<Metaobject>> = {
  name: method(['S?'], 'S', (self, name) => {
    if (name !== undefined) self.configure(hashOf([['name', coreString(name)]]));
    return self.name;
  }),
  get_namespace: method(['P?'], 'P', (self) => self.namespace?.pmc ?? PMCNULL),
  attributes: inspecting('attributes'),
  methods: inspecting('methods'),
  roles: inspecting('roles'),
  add_attribute: onInvocant(
    method(['S', 'P?'], '', (self, name, type) => self.addAttribute(name, type ?? PMCNULL)),
  ),
  add_method: onInvocant(method(['S', 'P'], '', (self, name, sub) => self.addMethod(name, sub))),
  remove_method: onInvocant(method(['S'], '', (self, name) => self.removeMethod(name))),
  inspect: onInvocant(
    method(['S?'], 'P', (self, what) => (what === undefined ? self.inspect() : self.inspectStr(what))),
  ),
  does: onInvocant(method(['S'], 'B', (self, name) => self.does(name))),
};
