import type { Constant } from '../../unit/operand';
import type { Instruction } from '../../unit/unit';
import { vm } from '../current';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { fromConstant, fromText, type Str, textOf } from '../values/string';

function box(constant: Constant): Pmc {
  if (constant.kind === 'string') return vm.boxString(fromConstant(constant));
  return constant.kind === 'int' ? vm.boxInteger(constant.value) : vm.boxNumber(constant.value);
}

export function annotationOf(instruction: Instruction | undefined, name: Str): Pmc {
  const constant = instruction?.annotations.get(textOf(name));
  return constant === undefined ? PMCNULL : box(constant);
}

export function annotationsHash(instruction: Instruction | undefined): Pmc {
  const hash = vm.newPmc('Hash');
  for (const [name, constant] of instruction?.annotations ?? [])
    hash.setPmcKeyedStr(fromText(name), box(constant));
  return hash;
}
