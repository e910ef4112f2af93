// Keyed access, such as `$P0['a']`. The commonest keys and aggregates have fast paths that allocate no Key.
import type { KeyOperand } from '../../unit/operand';
import { type OpDefinition, type OpSite, uniform } from '../codegen/op-implementation';
import { typeOfConstant } from '../codegen/operands';
import { hashType } from '../pmc/collections/hash';
import { PMCNULL } from '../pmc/null';
import { integerOfCode } from '../values/truth';

type Kind = 'Integer' | 'Number' | 'String' | 'Pmc';

/** The code for each part of the key, if the parts have just these types. */
function partsOfKey({ instruction, operand }: OpSite, types: string): string[] | undefined {
  const parts = instruction.operands.find((each): each is KeyOperand => each.kind === 'key')?.parts ?? [];
  const found = parts.map((part) => (part.kind === 'register' ? part.type : typeOfConstant(part))).join('');
  return found === types ? parts.map(operand) : undefined;
}

/** The code that calls the keyed vtable entry `method`. A Hash can take a one-string key as a plain string. */
function keyedCall(site: OpSite, method: string): string {
  const [pmc, key, ...value] = site.inputs;
  const general = `${pmc}.${method}(${[key, ...value].join(', ')})`;
  const [name] = partsOfKey(site, 'S') ?? [];
  if (name === undefined) return general;
  const direct = `${pmc}.${method}Str(${[name, ...value].join(', ')})`;
  return `(${pmc}.type === ${site.use(hashType)} && ${name} !== null ? ${direct} : ${general})`;
}

export function keyedLoad(kind: Kind): OpDefinition {
  return uniform((site) => {
    const { inputs, use } = site;
    const general = keyedCall(site, `get${kind}Keyed`);
    const indexes = partsOfKey(site, 'II');
    if (indexes === undefined) return general;
    const found = `(t = ${inputs[0]}.peekElement(${indexes[0]}).peekElement(${indexes[1]})) !== ${use(PMCNULL)}`;
    return `${found} ? ${kind === 'Pmc' ? 't' : `t.get${kind}()`} : ${general}`;
  });
}

export function keyedStore(kind: Kind): OpDefinition {
  return uniform((site) => keyedCall(site, `set${kind}Keyed`));
}

/** A keyed `exists` or `defined`, which is false for the null PMC. */
export function keyedQuery(method: 'existsKeyed' | 'definedKeyed'): OpDefinition {
  return uniform((site) =>
    integerOfCode(`${site.inputs[0]} !== ${site.use(PMCNULL)} && ${keyedCall(site, method)}`),
  );
}
