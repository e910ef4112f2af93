import type { OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import {
  ANY,
  type Ancestry,
  ancestryOfClass,
  assignSignature,
  candidatesIn,
  distanceOfSub,
  nearest,
} from '../multi/distance';
import { GLOBAL_CANDIDATES } from '../multi/operators';
import { MultiSub } from '../pmc/control/multi-sub';
import { PMCNULL } from '../pmc/null';
import { findClassNamed } from '../pmc/objects/class-lookup';
import type { NameSpace } from '../pmc/objects/namespace';
import type { Pmc } from '../pmc/pmc';
import { fromText, type Str, textOf } from '../values/string';

/** `Integer,DEFAULT,PMC` as a list of type names. */
function typesIn(signature: Str): string[] {
  return textOf(signature)
    .split(',')
    .map((name) => (name === 'DEFAULT' ? ANY : name));
}

function addCandidate(namespace: NameSpace, name: Str, sub: Pmc): void {
  const existing = namespace.getGlobal(textOf(name));
  const multi = existing instanceof MultiSub ? existing : new MultiSub();
  multi.pushPmc(sub);
  namespace.setPmcKeyedStr(name, multi);
}

function addMulti(name: Str, signature: Str, sub: Pmc): void {
  const types = typesIn(signature);
  assignSignature(sub, types);
  addCandidate(vm.hll.namespace.ensureChild(fromText(types[0])), name, sub);
  addCandidate(vm.rootNamespace.ensureChild(GLOBAL_CANDIDATES), name, sub);
}

function ancestryOfType(name: string): Ancestry {
  const found = findClassNamed(fromText(name));
  return found === PMCNULL ? [name] : ancestryOfClass(found);
}

function findMulti(name: Str, signature: Str): Pmc {
  const given = typesIn(signature).map(ancestryOfType);
  const candidates = candidatesIn(vm.rootNamespace.childNamed(GLOBAL_CANDIDATES)?.getPmcKeyedStr(name));
  return nearest(candidates, (sub) => distanceOfSub(sub, given)) ?? PMCNULL;
}

export const multiDispatchOps: OpTable = { add_multi_s_s_p: addMulti, find_multi_p_s_s: findMulti };
