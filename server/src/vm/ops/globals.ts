import type { Routine } from '../code/routine';
import { type OpDefinition, type OpTable, uniform } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, invalidOperation, ParrotError } from '../errors';
import type { Frame } from '../frame';
import { lexicalScope } from '../lexicals';
import { PMCNULL } from '../pmc/null';
import { namesIn } from '../pmc/objects/containers';
import { epochs } from '../pmc/objects/epochs';
import { NameEntry, type NameSpace } from '../pmc/objects/namespace';
import type { Pmc } from '../pmc/pmc';
import { closestSub } from '../suggestions/variables';
import { type Str, textOf } from '../values/string';
import { LexicalSite } from './lexical-site';
import { isConstant, isFresh, SiteCache } from './site-cache';

const NO_ENTRY = new NameEntry();

class EntryCache extends SiteCache {
  entry = NO_ENTRY;

  remember(entry: NameEntry): Pmc {
    this.entry = entry;
    this.epoch = epochs.names;
    return entry.value;
  }
}

function entryIn(namespace: NameSpace, name: Str): NameEntry {
  if (name === null) throw new ParrotError(ExceptionType.GlobalNotFound, 'Tried to get null global');
  return namespace.entryNamed(textOf(name)) ?? NO_ENTRY;
}

function entryAt(base: NameSpace, key: Pmc, name: Str): NameEntry {
  const namespace = base.findDescendant(namesIn(key));
  return namespace === undefined ? NO_ENTRY : entryIn(namespace, name);
}

/** The namespace that a family of ops starts from. It is known when the sub is compiled. */
type Base = (routine: Routine) => NameSpace;

function getGlobal(base: Base, find: (namespace: NameSpace, ...inputs: never[]) => NameEntry): OpDefinition {
  return uniform((site) => {
    const { use, own, inputs, instruction } = site;
    const entry = `${use(find)}(${own(base)}, ${inputs.join(', ')})`;
    if (!instruction.operands.slice(1).every(isConstant)) return `${entry}.value`;
    const cache = own(() => new EntryCache());
    return `${isFresh(site, cache, 'names')} ? ${cache}.entry.value : ${cache}.remember(${entry})`;
  });
}

function from(base: Base, body: (namespace: NameSpace, ...inputs: never[]) => unknown): OpDefinition {
  return uniform(({ use, own, inputs }) => `${use(body)}(${[own(base), ...inputs].join(', ')})`);
}

function namespaceAt(base: NameSpace, key: Pmc): Pmc {
  return base.findDescendant(namesIn(key))?.pmc ?? PMCNULL;
}

function setGlobal(namespace: NameSpace, name: Str, value: Pmc): void {
  namespace.setGlobal(textOf(name), value);
}

function setGlobalAt(base: NameSpace, key: Pmc, name: Str, value: Pmc): void {
  setGlobal(base.ensureDescendant(namesIn(key)), name, value);
}

function opsFrom(prefix: string, base: Base): OpTable {
  return {
    [`get_${prefix}namespace_p`]: { ...uniform(({ own }) => `${own(base)}.pmc`), isPure: true },
    [`get_${prefix}namespace_p_p`]: from(base, namespaceAt),
    [`get_${prefix}global_p_s`]: getGlobal(base, entryIn),
    [`get_${prefix}global_p_p_s`]: getGlobal(base, entryAt),
    [`set_${prefix}global_s_p`]: from(base, setGlobal),
    [`set_${prefix}global_p_s_p`]: from(base, setGlobalAt),
  };
}

class NameCache extends EntryCache {
  lexical: LexicalSite | undefined = undefined;
}

/** Looks a name up as a lexical, then in the sub's namespace, then in its HLL's root namespace. */
function findName(frame: Frame, name: Str, cache: NameCache): Pmc {
  if (name === null) throw invalidOperation('Tried to find null name');
  const text = textOf(name);
  if (cache.lexical === undefined && lexicalScope(frame, text) !== null) cache.lexical = new LexicalSite('P');
  const lexical = cache.lexical?.find(text) ?? PMCNULL;
  if (lexical !== PMCNULL) return lexical as Pmc;
  const { namespace, hll } = frame.routine;
  const entry = namespace.entryNamed(text) ?? entryIn(hll.namespace, name);
  cache.remember(entry);
  return entry.value === PMCNULL ? hll.namespace.getGlobal(text) : entry.value;
}

function findSub(frame: Frame, name: Str, cache: NameCache): Pmc {
  const sub = findName(frame, name, cache);
  if (sub === PMCNULL) throw subNotFound(frame, textOf(name));
  return sub;
}

function subNotFound(frame: Frame, name: string): ParrotError {
  return new ParrotError(ExceptionType.GlobalNotFound, `Could not find sub ${name}`, () =>
    closestSub(frame, name),
  );
}

function byName(find: typeof findName): OpDefinition {
  return {
    kind: 'expression',
    emit: (site) => {
      const { use, inputs, routine, instruction } = site;
      const name = instruction.operands[1];
      const cache = site.own(() => new NameCache());
      const search = `${use(find)}(f, ${inputs[0]}, ${cache})`;
      if (name.kind !== 'string' || routine.lexicals.has(name.value) || routine.hll.mapsLexPad) return search;
      const isUnshadowed = `(f.outer === null || ${use(lexicalScope)}(f.outer, ${use(name.value)}) === null)`;
      const isKnown = `${isFresh(site, cache, 'names')} && (t = ${cache}.entry.value) !== ${use(PMCNULL)}`;
      return `${isKnown} && ${isUnshadowed} ? t : ${search}`;
    },
  };
}

export const globalOps: OpTable = {
  ...opsFrom('', (routine) => routine.namespace),
  ...opsFrom('hll_', (routine) => routine.hll.namespace),
  ...opsFrom('root_', () => vm.rootNamespace),
  find_name_p_s: byName(findName),
  find_sub_not_null_p_s: byName(findSub),
};
