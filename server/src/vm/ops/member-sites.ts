// Inline caches for instructions that name a method, an attribute or a class with a constant. Each holds the result for
// the last shape of PMC seen: an object's layout, or a built-in's type.
import { type OpDefinition, type OpSite, uniform } from '../codegen/op-implementation';
import { ExceptionType, ParrotError } from '../errors';
import { PMCNULL } from '../pmc/null';
import { classType } from '../pmc/objects/class';
import { epochs } from '../pmc/objects/epochs';
import type { Layout } from '../pmc/objects/layout';
import { ObjectPmc } from '../pmc/objects/object';
import { Pmc } from '../pmc/pmc';
import type { PmcType } from '../pmc/type';
import { closestMethod } from '../suggestions/methods';
import type { Int } from '../values/int';
import { type Str, textOf } from '../values/string';
import { integerOf, integerOfCode } from '../values/truth';
import { isConstant, isFresh, SiteCache } from './site-cache';

function shapeOf(pmc: Pmc): Layout | PmcType {
  return pmc instanceof ObjectPmc ? pmc.layout : pmc.type;
}

export class ShapeCache<Result> extends SiteCache {
  shape: Layout | PmcType | null = null;

  constructor(public result: Result) {
    super();
  }

  /** The cache's guard. `isHit` emits the same test for generated code. */
  holdsFor(pmc: Pmc): boolean {
    return shapeOf(pmc) === this.shape && this.epoch === epochs.types;
  }

  remember(pmc: Pmc, result: Result): void {
    this.shape = shapeOf(pmc);
    this.result = result;
    this.epoch = epochs.types;
  }
}

type Memory<Result> = Pick<ShapeCache<Result>, 'remember'>;

function isHit(site: OpSite, cache: string, pmc: string): string {
  return `(${pmc}.layout ?? ${pmc}.type) === ${cache}.shape && ${isFresh(site, cache, 'types')}`;
}

export function methodNotFound(invocant: Pmc, name: Str): ParrotError {
  const isNamedClass = invocant.type === classType && invocant.typeId() !== 0;
  const type = isNamedClass ? invocant : invocant.getClass();
  const owner = type === PMCNULL ? 'non-object' : `invocant of class '${textOf(type.getString())}'`;
  const message = `Method '${textOf(name)}' not found for ${owner}`;
  return new ParrotError(ExceptionType.MethodNotFound, message, () => closestMethod(invocant, textOf(name)));
}

export function requireMethod(invocant: Pmc, name: Str, cache?: Memory<Pmc>): Pmc {
  const method = invocant.findMethod(name);
  if (method === PMCNULL) throw methodNotFound(invocant, name);
  if (invocant instanceof ObjectPmc || invocant.findMethod === Pmc.prototype.findMethod) {
    cache?.remember(invocant, method);
  }
  return method;
}

/** The code that finds the method for a call whose first operands are the invocant and the name. */
export function methodLookup(site: OpSite): string {
  const { use } = site;
  const [invocant, name] = site.inputs;
  if (!isConstant(site.instruction.operands[1])) return `${use(requireMethod)}(${invocant}, ${name})`;
  const cache = site.own(() => new ShapeCache(PMCNULL));
  return `(${isHit(site, cache, invocant)} ? ${cache}.result : ${use(requireMethod)}(${invocant}, ${name}, ${cache}))`;
}

export function getAttribute(cache: Memory<number>, pmc: Pmc, name: Str): Pmc {
  if (pmc instanceof ObjectPmc && pmc.overrideFor('get_attr_str') === undefined) {
    const slot = pmc.layout.slotOf(textOf(name));
    if (slot !== undefined) {
      cache.remember(pmc, slot);
      return pmc.slots[slot];
    }
  }
  return pmc.getAttrStr(name);
}

export function setAttribute(cache: Memory<number>, pmc: Pmc, name: Str, value: Pmc): void {
  if (
    pmc instanceof ObjectPmc &&
    !pmc.layout.hasReadOnlyInstance &&
    pmc.overrideFor('set_attr_str') === undefined
  ) {
    const slot = pmc.layout.slotOf(textOf(name));
    if (slot !== undefined) {
      cache.remember(pmc, slot);
      pmc.slots[slot] = value;
      return;
    }
  }
  pmc.setAttrStr(name, value);
}

export const attributeLoad: OpDefinition = {
  kind: 'expression',
  emit: (site) => {
    const { use } = site;
    const [pmc, name] = site.inputs;
    if (!isConstant(site.instruction.operands[2])) return `${pmc}.getAttrStr(${name})`;
    const cache = site.own(() => new ShapeCache(0));
    return `${isHit(site, cache, pmc)} ? ${pmc}.slots[${cache}.result] : ${use(getAttribute)}(${cache}, ${pmc}, ${name})`;
  },
};

export const attributeStore: OpDefinition = {
  kind: 'statement',
  emit: (site) => {
    const { use } = site;
    const [pmc, name, value] = site.inputs;
    if (!isConstant(site.instruction.operands[1])) return `${pmc}.setAttrStr(${name}, ${value});`;
    const cache = site.own(() => new ShapeCache(0));
    const miss = `${use(setAttribute)}(${cache}, ${pmc}, ${name}, ${value});`;
    return `if (${isHit(site, cache, pmc)}) ${pmc}.slots[${cache}.result] = ${value}; else ${miss}`;
  },
};

/** A polymorphic inline cache, because one `isa` or `does` instruction often sees many shapes. */
class AnswerCache extends ShapeCache<number> {
  private readonly answers = new Map<Layout | PmcType, number>();

  earlierAnswer(pmc: Pmc): number | undefined {
    return this.epoch === epochs.types ? this.answers.get(shapeOf(pmc)) : undefined;
  }

  override remember(pmc: Pmc, answer: number): void {
    if (this.epoch !== epochs.types) this.answers.clear();
    this.answers.set(shapeOf(pmc), answer);
    super.remember(pmc, answer);
  }
}

/** An op that tests a PMC's type. The answer is cached by shape, unless the vtable entry is overridden. */
export function typeQuestion(method: 'isa' | 'isaPmc' | 'does', entry: string): OpDefinition {
  const ask = (cache: AnswerCache, pmc: Pmc, subject: Str & Pmc): Int => {
    const earlier = cache.earlierAnswer(pmc);
    if (earlier !== undefined) return earlier;
    const answer = integerOf(pmc[method](subject));
    const dependsOnShape =
      pmc instanceof ObjectPmc ? pmc.overrideFor(entry) === undefined : pmc[method] === Pmc.prototype[method];
    if (dependsOnShape) cache.remember(pmc, Number(answer));
    return answer;
  };
  return uniform((site) => {
    const { use } = site;
    const [pmc, subject] = site.inputs;
    if (!isConstant(site.instruction.operands[2])) return integerOfCode(`${pmc}.${method}(${subject})`);
    const cache = site.own(() => new AnswerCache(0));
    return `${isHit(site, cache, pmc)} ? ${cache}.result : ${use(ask)}(${cache}, ${pmc}, ${subject})`;
  });
}
