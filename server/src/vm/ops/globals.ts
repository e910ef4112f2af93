import type { OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import type { Pmc } from '../pmc/pmc';
import { type Str, textOf } from '../values/string';

function findSub(name: Str): Pmc {
  const { namespace, hll } = vm.frame.sub.routine;
  const sub = namespace.globals.get(textOf(name)) ?? hll.namespace.globals.get(textOf(name));
  if (sub === undefined)
    throw new ParrotError(ExceptionType.GlobalNotFound, `Could not find sub ${textOf(name)}`);
  return sub;
}

export const globalOps: OpTable = {
  find_sub_not_null_p_s: findSub,
};
