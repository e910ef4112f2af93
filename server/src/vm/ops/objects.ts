import { type OpTable, vtable } from '../codegen/op-implementation';
import { vm } from '../current';
import type { Pmc } from '../pmc/pmc';
import { type Str, textOf } from '../values/string';

export const objectOps: OpTable = {
  new_p_s: (name: Str) => vm.newPmc(textOf(name)),
  new_p_p: (key: Pmc) => vm.newPmc(textOf(key.getString())),
  typeof_s_p: vtable('typeName'),
};
