import { type OpDefinition, type OpTable, uniform } from '../codegen/op-implementation';
import { vm } from '../current';
import { iteratorType } from '../pmc/collections/iterator';
import { Key } from '../pmc/key';
import { PMCNULL } from '../pmc/null';
import { ClassPmc } from '../pmc/objects/class';
import {
  classNotFound,
  findClass,
  findClassNamed,
  findRemovedType,
  requireClass,
} from '../pmc/objects/class-lookup';
import { namesIn } from '../pmc/objects/containers';
import { epochs } from '../pmc/objects/epochs';
import { Pmc } from '../pmc/pmc';
import type { PmcType } from '../pmc/type';
import type { Int } from '../values/int';
import type { Str } from '../values/string';
import { isConstant, isFresh, SiteCache } from './site-cache';

/** What `new` instantiates: a class, or a built-in type, which is created without going through its proxy class. */
type Maker = Pmc | PmcType;

function direct(classPmc: Pmc): Maker {
  return (classPmc instanceof ClassPmc ? classPmc.builtIn : undefined) ?? classPmc;
}

function requireRemovedType(wanted: Str | Pmc): PmcType {
  const type = findRemovedType(wanted);
  if (type === undefined) throw classNotFound(wanted);
  return type;
}

/** In the `parrot` language a plain name means the type that was first given it, in any language. */
function makerNamed(name: Str): Maker {
  const isParrot = vm.hll === vm.hlls.parrot;
  const maker = (isParrot ? vm.types.registeredAs([name]) : undefined) ?? direct(findClassNamed(name));
  return maker === PMCNULL ? requireRemovedType(name) : maker;
}

function makerKeyed(key: Pmc): Maker {
  const found = findClass(key);
  return found === PMCNULL ? requireRemovedType(key) : direct(found);
}

function makerFromRoot(key: Pmc): Maker {
  const found = findClass(vm.rootNamespace.findDescendant(namesIn(key)) ?? PMCNULL);
  if (found === PMCNULL) throw classNotFound(key, vm.rootNamespace);
  return direct(found);
}

function make(maker: Maker): Pmc {
  if (maker instanceof Pmc) return maker.instantiate(PMCNULL);
  const pmc = maker.create();
  pmc.init();
  return pmc;
}

/** What `new` gives for a class, a key or a name. */
export function newInstanceOf(type: Pmc): Pmc {
  return make(makerKeyed(type));
}

/** As `newInstanceOf`, with an initializer. */
export function newInstanceFrom(type: Pmc, initializer: Pmc): Pmc {
  return makeFromPmc(makerKeyed(type), initializer);
}

/** Parrot 8's tests demand an error from `new ['Iterator'], x`, and the type's class gives it. */
function makerKeyedForInitializer(key: Pmc): Maker {
  const maker = makerKeyed(key);
  const isRefused = maker === iteratorType && key instanceof Key && vm.hll === vm.hlls.parrot;
  return isRefused ? requireClass(key) : maker;
}

function makeFromPmc(maker: Maker, initializer: Pmc): Pmc {
  if (initializer === PMCNULL) return make(maker);
  // This is how older programs ask for an aggregate's iterator.
  if (maker === iteratorType) return initializer.getIter();
  if (maker instanceof Pmc) return maker.instantiate(initializer);
  const pmc = maker.create();
  pmc.initPmc(initializer);
  return pmc;
}

function makeFromInt(maker: Maker, initializer: Int): Pmc {
  if (maker instanceof Pmc) {
    const object = maker.instantiate(PMCNULL);
    object.setIntegerNative(initializer);
    return object;
  }
  const pmc = maker.create();
  pmc.initInt(initializer);
  return pmc;
}

class MakerCache extends SiteCache {
  maker: Maker = PMCNULL;
  /** Set for a built-in type, so that the instruction's own code can call it and V8 can inline that. */
  create: (() => Pmc) | undefined = undefined;

  remember(maker: Maker): Maker {
    this.maker = maker;
    this.create = maker instanceof Pmc ? undefined : maker.create;
    this.epoch = epochs.types;
    return maker;
  }
}

function instantiation(
  find: (name: never) => Maker,
  build: (maker: Maker, initializer: never) => Pmc,
): OpDefinition {
  return uniform((site) => {
    const { use } = site;
    const [name, ...initializer] = site.inputs;
    const lookup = `${use(find)}(${name})`;
    const built = (maker: string): string => `${use(build)}(${[maker, ...initializer].join(', ')})`;
    if (!isConstant(site.instruction.operands[1])) return built(lookup);
    const cache = site.own(() => new MakerCache());
    const fresh = isFresh(site, cache, 'types');
    const general = built(`${fresh} ? ${cache}.maker : ${cache}.remember(${lookup})`);
    if (initializer.length > 0) return general;
    return `${fresh} && ${cache}.create !== undefined ? (t = ${cache}.create(), t.init(), t) : ${general}`;
  });
}

export const instantiationOps: OpTable = {
  new_p_s: instantiation(makerNamed, make),
  new_p_s_p: instantiation(makerNamed, makeFromPmc),
  new_p_s_i: instantiation(makerNamed, makeFromInt),
  new_p_p: instantiation(makerKeyed, make),
  new_p_p_p: instantiation(makerKeyedForInitializer, makeFromPmc),
  new_p_p_i: instantiation(makerKeyed, makeFromInt),
  root_new_p_p: instantiation(makerFromRoot, make),
  root_new_p_p_p: instantiation(makerFromRoot, makeFromPmc),
  root_new_p_p_i: instantiation(makerFromRoot, makeFromInt),
};
