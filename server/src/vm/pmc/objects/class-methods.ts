import { vm } from '../../current';
import { textOf } from '../../values/string';
import { method, type NativeMethod, onInvocant } from '../method';
import { PMCNULL } from '../null';
import type { ClassPmc } from './class';
import { composeRole } from './composition';
import { epochs } from './epochs';
import { inspecting, metaobjectMethods } from './metaobject';

export const classMethods: Record<string, NativeMethod<ClassPmc>> = {
  ...metaobjectMethods,
  new: method(['P%'], 'P', (self, values) => self.instantiate(values.elements() > 0 ? values : PMCNULL)),
  parents: inspecting('parents'),
  add_parent: onInvocant(method(['P'], '', (self, parent) => self.addParent(parent))),
  add_vtable_override: onInvocant(
    method(['S', 'P'], '', (self, name, sub) => self.addVtableOverride(name, sub)),
  ),
  isa: method(['S'], 'B', (self, name) => self.isa(name)),
  find_method: method(['S'], 'P', (self, name) => {
    const owner = self.resolutionOrder.find(({ methods }) => methods.has(textOf(name)));
    return owner?.methods.get(textOf(name)) ?? PMCNULL;
  }),
  resolve_method: method(['P?'], 'P', (self, names) => {
    self.resolvedMethods = names ?? self.resolvedMethods ?? vm.newPmc('ResizablePMCArray');
    return self.resolvedMethods;
  }),
  add_role: method(['P', 'P:exclude_method', 'P:alias_method'], '', (self, role, excluded, aliases) => {
    const exclusions = [excluded, self.resolvedMethods].filter((names) => names !== undefined);
    composeRole(self, role, exclusions, aliases);
  }),
  clear_method_cache: method([], '', () => epochs.types++),
  get_method_cache: method([], 'P', (self) => self.methodCache()),
};
