import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { type Str, stringsEqual, textOf } from '../../values/string';
import { method } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { composeRole } from './composition';
import { namesIn, optionIn } from './containers';
import { inspectAll } from './introspection';
import { Metaobject, metaobjectMethods } from './metaobject';
import { asNamespace, type NameSpace } from './namespace';

/** A plain name is taken within the current namespace, and a path within the current language. */
function namespaceFor(key: Pmc): NameSpace {
  const given = asNamespace(key);
  if (given !== undefined) return given;
  const { namespace, hll } = vm.frame.routine;
  return (key.isa('String') ? namespace : hll.namespace).ensureDescendant(namesIn(key));
}

class Role extends Metaobject {
  get isClass(): boolean {
    return false;
  }

  override initPmc(options: Pmc): void {
    if (options !== PMCNULL) this.configure(options);
  }

  configure(options: Pmc): void {
    const name = optionIn(options, 'name')?.getString();
    const place = optionIn(options, 'namespace');
    if (place !== undefined) {
      const namespace = namespaceFor(place);
      this.name = name ?? namespace.name;
      this.moveTo(namespace);
    } else if (name !== undefined) {
      this.name = name;
      this.moveTo(vm.frame.routine.namespace.ensureDescendant([name]));
    }
    this.addMembers(options);
  }

  override clone(): Pmc {
    const copy = new Role();
    copy.copyMembersFrom(this);
    return copy;
  }

  override addAttribute(name: Str, type: Pmc): void {
    this.attributes.set(textOf(name), type);
  }

  override addMethod(name: Str, sub: Pmc): void {
    if (this.methods.has(textOf(name))) {
      const message = 'Currently, adding multiple methods of the same name is not supported.';
      throw new ParrotError(ExceptionType.Unimplemented, message);
    }
    this.methods.set(textOf(name), sub);
  }

  override removeMethod(name: Str): void {
    if (this.methods.delete(textOf(name))) return;
    throw invalidOperation(
      `No method named '${textOf(name)}' to remove in role '${textOf(this.getString())}'.`,
    );
  }

  override addRole(role: Pmc): void {
    composeRole(this, role, []);
  }

  override inspect(): Pmc {
    return inspectAll(this, ['name', 'namespace', 'attributes', 'methods', 'roles']);
  }

  override does(name: Str): boolean {
    return stringsEqual(this.name, name) || this.roles.some((role) => role.does(name));
  }

  override doesPmc(wanted: Pmc): boolean {
    return wanted === this || this.roles.some((role) => role.doesPmc(wanted));
  }
}

export const roleType = definePmc(Role, {
  name: 'Role',
  directUse: 'read',
  methods: {
    ...metaobjectMethods,
    add_role: method(['P', 'P:exclude_method', 'P:alias_method'], '', (self, role, excluded, aliases) =>
      composeRole(self, role, excluded === undefined ? [] : [excluded], aliases),
    ),
  },
});
