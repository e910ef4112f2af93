import { closestName } from '../../../spelling/closest-name';
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { type Str, textOf } from '../../values/string';
import type { Truth } from '../../values/truth';
import type { Value } from '../../values/value';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import type { ClassPmc } from './class';
import { findClass } from './class-lookup';
import { coreInteger, keysOf } from './containers';
import type { Route } from './dispatch';
import { PmcFlag } from './introspection';
import { type Attribute, DELEGATE_ATTRIBUTE, type Layout } from './layout';
import { Metaobject } from './metaobject';
import { fillWithOverridableEntries } from './overrides';

const SELF = Signature.of('P');
const SELF_AND_PMC = Signature.of('PP');
const SELF_AND_NAME = Signature.of('PS');
const SELF_NAME_AND_PMC = Signature.of('PSP');

/** Bounds the cache of failed method lookups, since a program may try any number of names. */
const MOST_MISSING_METHODS = 1000;

export interface AttributeValue extends Attribute {
  readonly value: Pmc;
}

function noSuchAttribute(name: Str, layout: Layout, key?: Pmc, owner?: Pmc): ParrotError {
  const where = key === undefined ? '' : ` in class '${textOf(key.getString())}'`;
  return new ParrotError(ExceptionType.AttribNotFound, `No such attribute '${textOf(name)}'${where}`, () => {
    const known = layout.attributes.filter((attribute) => owner === undefined || attribute.owner === owner);
    return closestName(
      textOf(name),
      known.map((attribute) => attribute.name),
    );
  });
}

function withInvocant({ types, names }: Signature): Signature {
  return names.length === 0 ? Signature.of(`P${types.join('')}`) : new Signature(['P', ...types], names);
}

/** An instance of a class that a program made. */
export class ObjectPmc extends Pmc {
  constructor(
    readonly layout: Layout,
    /** The attributes' values, in the order of `layout.attributes`. */
    readonly slots: Pmc[],
  ) {
    super();
  }

  get classPmc(): ClassPmc {
    return this.layout.classPmc;
  }

  /** Runs no code of the program's. A wrapped built-in is listed as `proxy`, under its type's class. */
  listAttributes(): AttributeValue[] {
    return this.layout.attributes.map((attribute, slot) => ({ ...attribute, value: this.slots[slot] }));
  }

  overrideFor(entry: string): Pmc | undefined {
    return this.layout.dispatch.route(entry).override;
  }

  /** Asks once for each built-in class on the route, until the answer is not the null PMC. */
  askForDelegate({ builtInCount }: Route): Pmc {
    let delegate = PMCNULL;
    for (let asked = 0; asked < builtInCount && delegate === PMCNULL; asked++) {
      delegate = this.getAttrStr(DELEGATE_ATTRIBUTE);
    }
    return delegate;
  }

  override asBuiltIn(wanted: PmcType): Pmc | undefined {
    for (const slot of this.layout.delegateSlots) {
      const found = this.slots[slot].asBuiltIn(wanted);
      if (found !== undefined) return found;
    }
    return super.asBuiltIn(wanted);
  }

  override replaceBuiltIn(builtIn: Pmc): boolean {
    const slot = this.layout.delegateSlots.find((each) => this.slots[each].type === builtIn.type);
    if (slot !== undefined) this.slots[slot] = builtIn;
    return slot !== undefined;
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    const { override, delegateSlot } = this.layout.dispatch.route('invoke');
    if (delegateSlot !== undefined) return this.slots[delegateSlot].invoke(caller, signature, values);
    if (override === undefined) throw this.unimplemented('invoke');
    return override.invoke(caller, withInvocant(signature), [this, ...values]);
  }

  override getClass(): Pmc {
    return this.classPmc;
  }

  override typeId(): number {
    return this.classPmc.id;
  }

  override typeName(): Str {
    const override = this.overrideFor('name');
    return override ? vm.callFor('S', override, SELF, [this]) : this.classPmc.getString();
  }

  override getNamespace(): Pmc {
    const override = this.overrideFor('get_namespace');
    return override ? vm.callFor('P', override, SELF, [this]) : (this.classPmc.namespace?.pmc ?? PMCNULL);
  }

  override morph(type: Pmc): void {
    const override = this.overrideFor('morph');
    if (override) vm.call(override, SELF_AND_PMC, [this, type]);
    else super.morph(type);
  }

  /** Without an override, each attribute is cloned too. */
  override clone(): Pmc {
    const override = this.overrideFor('clone');
    if (override) return vm.callFor('P', override, SELF, [this]);
    return new ObjectPmc(
      this.layout,
      this.slots.map((value) => (value === PMCNULL ? value : value.clone())),
    );
  }

  override inspectStr(what: Str): Pmc {
    const override = this.overrideFor('inspect_str');
    if (override) return vm.callFor('P', override, SELF_AND_NAME, [this, what]);
    if (what === 'flags') return coreInteger(PmcFlag.Pmc | PmcFlag.Object);
    const delegate = this.askForDelegate(this.layout.dispatch.route('inspect_str'));
    return delegate === PMCNULL ? super.inspectStr(what) : delegate.inspectStr(what);
  }

  /** What a `find_method` override answers is remembered for the whole class, as on Parrot. */
  override findMethod(name: Str): Pmc {
    const { dispatch } = this.layout;
    const text = textOf(name);
    const known = dispatch.methods.get(text);
    if (known !== undefined) return known;
    if (dispatch.missingMethods.has(text)) return PMCNULL;
    for (const { vtableOverrides, methods } of this.classPmc.resolutionOrder) {
      const override = vtableOverrides.get('find_method');
      const method = override
        ? vm.callFor('P', override, SELF_AND_NAME, [this, name])
        : (methods.get(text) ?? PMCNULL);
      if (method !== PMCNULL) dispatch.methods.set(text, method);
      if (method !== PMCNULL || override) return method;
    }
    if (dispatch.missingMethods.size < MOST_MISSING_METHODS) dispatch.missingMethods.add(text);
    return PMCNULL;
  }

  override getAttrStr(name: Str): Pmc {
    const override = this.overrideFor('get_attr_str');
    if (override) return vm.callFor('P', override, SELF_AND_NAME, [this, name]);
    const slot = this.layout.slotOf(textOf(name));
    return slot === undefined ? this.delegateWithAttributes(name).getAttrStr(name) : this.slots[slot];
  }

  override setAttrStr(name: Str, value: Pmc): void {
    const override = this.overrideFor('set_attr_str');
    const slot = this.layout.slotOf(textOf(name));
    if (override) vm.call(override, SELF_NAME_AND_PMC, [this, name, value]);
    else if (slot === undefined) this.delegateWithAttributes(name).setAttrStr(name, value);
    else this.slots[slot] = value;
  }

  /** A built-in such as Exception has attributes of its own, which its subclasses inherit. */
  private delegateWithAttributes(name: Str): Pmc {
    const delegates = this.layout.delegateSlots.map((slot) => this.slots[slot]);
    const found = delegates.find((pmc) => pmc !== PMCNULL && pmc.getAttrStr !== Pmc.prototype.getAttrStr);
    if (found === undefined) throw noSuchAttribute(name, this.layout);
    return found;
  }

  override getAttrKeyed(key: Pmc, name: Str): Pmc {
    return this.slots[this.slotIn(key, name)];
  }

  override setAttrKeyed(key: Pmc, name: Str, value: Pmc): void {
    this.slots[this.slotIn(key, name)] = value;
  }

  private slotIn(key: Pmc, name: Str): number {
    const owner = findClass(key);
    if (owner === PMCNULL) throw owner.unimplemented('get_string');
    const slot = this.layout.slotIn(owner, textOf(name));
    if (slot === undefined) throw noSuchAttribute(name, this.layout, key, owner);
    return slot;
  }

  override isa(name: Str): Truth {
    const override = this.overrideFor('isa');
    if (override) return vm.callFor('I', override, SELF_AND_NAME, [this, name]);
    return super.isa(name) || this.classPmc.isa(name);
  }

  override isaPmc(key: Pmc): Truth {
    if (key === PMCNULL) return false;
    const override = this.overrideFor('isa_pmc');
    if (override) return vm.callFor('I', override, SELF_AND_PMC, [this, key]);
    const { isaResults } = this.layout.dispatch;
    let result = isaResults.get(key);
    if (result === undefined) {
      result = Boolean(super.isa(key.getString()) || this.classPmc.isaPmc(key));
      if (key instanceof Metaobject) isaResults.set(key, result);
    }
    return result;
  }

  override does(role: Str): boolean {
    const override = this.overrideFor('does');
    if (override && vm.callFor('I', override, SELF_AND_NAME, [this, role]) !== 0) return true;
    return this.classPmc.does(role);
  }

  override doesPmc(role: Pmc): boolean {
    return role !== PMCNULL && this.classPmc.doesPmc(role);
  }
}

fillWithOverridableEntries(ObjectPmc.prototype);

/** Makes an instance, and runs the `init` overrides; or, given a hash of attributes, those of `init_pmc`. */
export function createObject(layout: Layout, initializer: Pmc): ObjectPmc {
  const object = new ObjectPmc(layout, layout.emptySlots.slice());
  // An attribute without a slot belongs to a wrapped built-in, which is yet to be made.
  const deferred = initializer === PMCNULL ? undefined : storeAttributes(object, initializer);
  for (const { owner, delegateSlot, init, initPmc } of layout.dispatch.initSteps) {
    if (delegateSlot !== undefined) object.slots[delegateSlot] = owner.instantiate(initializer);
    if (initializer === PMCNULL) {
      if (init) vm.call(init, SELF, [object]);
    } else if (initPmc) {
      vm.call(initPmc, SELF_AND_PMC, [object, initializer]);
    }
  }
  if (deferred) for (const name of deferred) object.setAttrStr(name, initializer.getPmcKeyedStr(name));
  return object;
}

/** Gives the names that it could not store yet. */
function storeAttributes(object: ObjectPmc, values: Pmc): Str[] {
  const { layout } = object;
  const deferred: Str[] = [];
  for (const name of keysOf(values)) {
    if (layout.delegateSlots.length > 0 && layout.slotOf(textOf(name)) === undefined) deferred.push(name);
    else object.setAttrStr(name, values.getPmcKeyedStr(name));
  }
  return deferred;
}

export const objectType = definePmc(ObjectPmc, {
  name: 'Object',
  directUse: 'read',
  create: () => {
    throw invalidOperation('Object must be created by a class');
  },
});
