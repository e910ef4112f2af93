import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { closestGlobal } from '../../suggestions/variables';
import { fromText, type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { entriesOf, keysOf, namesIn, stringArrayOf, stringsOf } from './containers';
import type { NameSpace } from './namespace';

function notExported(source: NameSpace, name: string): ParrotError {
  const message = `object '${name}' not found in current namespace`;
  return new ParrotError(ExceptionType.GlobalNotFound, message, () => closestGlobal(source, [name]));
}

function exportOne(source: NameSpace, destination: Pmc, name: Str, newName: Str): void {
  const value = source.getGlobal(textOf(name));
  if (value === PMCNULL) throw notExported(source, textOf(name));
  destination.setPmcKeyedStr(newName, value);
}

/** Copies the globals that an array names, or that a hash maps to their new names. */
export function exportNames(source: NameSpace, destination: Pmc, names: Pmc): void {
  if (destination === PMCNULL) throw invalidOperation('destination namespace not specified');
  if (names === PMCNULL || names.elements() === 0) {
    throw new ParrotError(ExceptionType.Unimplemented, 'exporting default object set not yet implemented');
  }
  if (names.does('hash')) {
    for (const name of keysOf(names)) {
      if (textOf(name) === '') throw invalidOperation('source object name not specified');
      const newName = names.getPmcKeyedStr(name) === PMCNULL ? '' : names.getStringKeyedStr(name);
      exportOne(source, destination, name, textOf(newName) === '' ? name : newName);
    }
  } else if (names.does('array')) {
    for (const name of stringsOf(names)) {
      if (textOf(name) === '') throw invalidOperation('object name not specified');
      exportOne(source, destination, name, name);
    }
  } else {
    throw invalidOperation(`can't handle argument of type ${names.type.name}`);
  }
}

function adding(methodName: string, allowed: readonly string[]): NativeMethod<NameSpace> {
  return method(['S', 'P'], '', (self: NameSpace, name, value) => {
    if (!allowed.some((type) => value.isa(type))) {
      throw invalidOperation(`Invalid type ${value.typeId()} in ${methodName}()`);
    }
    self.setPmcKeyedStr(name, value);
  });
}

/** Where a global and a namespace share the name, the one of the type asked for. */
function lookUp(namespace: NameSpace, name: Str, type: string): Pmc {
  return type === 'NameSpace' ? namespace.getPmcKeyedStr(name) : namespace.getGlobal(textOf(name));
}

function finding(type: string): NativeMethod<NameSpace> {
  return method(['S'], 'P', (self: NameSpace, name) => {
    const value = lookUp(self, name, type);
    return value !== PMCNULL && value.isa(type) ? value : PMCNULL;
  });
}

function deleting(methodName: string, type: string): NativeMethod<NameSpace> {
  return method(['S'], '', (self: NameSpace, name) => {
    const value = lookUp(self, name, type);
    if (value !== PMCNULL && !value.isa(type)) {
      throw invalidOperation(`Invalid type ${value.typeId()} for '${textOf(name)}' in ${methodName}()`);
    }
    self.deleteKeyedStr(name);
  });
}

function taking(topic: string, field: 'methods' | 'vtableOverrides'): NativeMethod<NameSpace> {
  return method([], 'P', (self: NameSpace) => {
    const waiting = self.inspectStr(topic);
    self[field].clear();
    return waiting;
  });
}

export const namespaceMethods: Record<string, NativeMethod<NameSpace>> = {
  make_namespace: method(['P'], 'P', (self, key) => self.ensureDescendant(namesIn(key)).pmc),
  add_namespace: adding('add_namespace', ['NameSpace']),
  add_sub: adding('add_sub', ['Sub', 'MultiSub']),
  add_var: method(['S', 'P'], '', (self, name, value) => self.setPmcKeyedStr(name, value)),
  find_namespace: finding('NameSpace'),
  find_sub: finding('Sub'),
  find_var: method(['S'], 'P', (self, name) => self.getGlobal(textOf(name))),
  del_namespace: deleting('del_namespace', 'NameSpace'),
  del_sub: deleting('del_sub', 'Sub'),
  del_var: method(['S'], '', (self, name) => self.deleteKeyedStr(name)),
  get_sym: method(['S'], 'P', (self, name) => self.entryNamed(textOf(name))?.global ?? PMCNULL),
  get_name: method([], 'P', (self) => stringArrayOf(self.path().map(fromText))),
  get_parent: method([], 'P', (self) => self.parent?.pmc ?? PMCNULL),
  get_class: method([], 'P', (self) => self.owner),
  set_class: method(['P'], '', (self, owner) => self.setOwner(owner)),
  get_associated_methods: taking('methods', 'methods'),
  get_associated_vtable_methods: taking('vtable_overrides', 'vtableOverrides'),
  update: method(['P'], '', (self, source) => {
    for (const [name, value] of entriesOf(source)) self.setGlobal(name, value);
  }),
  export_to: method(['P', 'P'], '', exportNames),
};
