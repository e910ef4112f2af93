import { inline, type OpTable, vtable } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { addressOf } from '../pmc/address';
import { PMCNULL } from '../pmc/null';
import { ClassPmc } from '../pmc/objects/class';
import { findClass, findClassNamed, findRemovedType, suggestingClass } from '../pmc/objects/class-lookup';
import { coreString } from '../pmc/objects/containers';
import { deleteProperty, getProperty, propertyHash, setProperty } from '../pmc/objects/properties';
import { Pmc } from '../pmc/pmc';
import { type Str, textOf } from '../values/string';
import { instantiationOps } from './instantiation';
import { attributeLoad, attributeStore, methodNotFound, typeQuestion } from './member-sites';

type ClassName = Str | Pmc;

function newClass(name?: ClassName): Pmc {
  const created = new ClassPmc();
  if (name !== undefined) created.initPmc(name instanceof Pmc ? name : coreString(name));
  return created;
}

function findParent(name: ClassName): Pmc {
  const found = name instanceof Pmc ? findClass(name) : findClassNamed(name);
  const removed = found === PMCNULL ? findRemovedType(name) : undefined;
  return removed === undefined ? found : vm.types.classOf(removed);
}

function subclass(parentName: ClassName, name?: ClassName): Pmc {
  const parent = findParent(parentName);
  if (parent === PMCNULL) {
    const shown = textOf(parentName instanceof Pmc ? parentName.getString() : parentName);
    throw new ParrotError(
      ExceptionType.NoClass,
      `Class '${shown}' doesn't exist`,
      suggestingClass(parentName),
    );
  }
  const created = newClass(name);
  created.addParent(parent);
  return created;
}

function findMethod(invocant: Pmc, name: Str): Pmc {
  const method = invocant.findMethod(name);
  if (method === PMCNULL || !method.defined()) throw methodNotFound(invocant, name);
  return method;
}

export const objectOps: OpTable = {
  ...instantiationOps,
  newclass_p_s: newClass,
  newclass_p_p: newClass,
  subclass_p_s: subclass,
  subclass_p_s_s: subclass,
  subclass_p_s_p: subclass,
  subclass_p_p: subclass,
  subclass_p_p_s: subclass,
  subclass_p_p_p: subclass,
  get_class_p_s: findClassNamed,
  get_class_p_p: findClass,

  addparent_p_p: vtable('addParent'),
  removeparent_p_p: vtable('removeParent'),
  addrole_p_p: vtable('addRole'),
  addmethod_p_s_p: vtable('addMethod'),
  addattribute_p_s: (owner: Pmc, name: Str) => owner.addAttribute(name, PMCNULL),
  removeattribute_p_s: vtable('removeAttribute'),

  getattribute_p_p_s: attributeLoad,
  getattribute_p_p_p_s: vtable('getAttrKeyed'),
  setattribute_p_s_p: attributeStore,
  setattribute_p_p_s_p: vtable('setAttrKeyed'),

  class_p_p: vtable('getClass'),
  typeof_p_p: vtable('getClass'),
  typeof_s_p: vtable('typeName'),
  isa_i_p_s: typeQuestion('isa', 'isa'),
  isa_i_p_p: typeQuestion('isaPmc', 'isa_pmc'),
  does_i_p_s: typeQuestion('does', 'does'),
  does_i_p_p: vtable('doesPmc'),
  can_i_p_s: inline(([pmc, name], use) => `${pmc}.findMethod(${name}) !== ${use(PMCNULL)} ? 1 : 0`),
  find_method_p_p_s: findMethod,
  inspect_p_p: vtable('inspect'),
  inspect_p_p_s: vtable('inspectStr'),
  morph_p_p: vtable('morph'),
  get_id_i_p: addressOf,

  getprop_p_p_s: getProperty,
  getprop_p_s_p: (name: Str, pmc: Pmc) => getProperty(pmc, name),
  setprop_p_s_p: setProperty,
  delprop_p_s: deleteProperty,
  prophash_p_p: propertyHash,
};
