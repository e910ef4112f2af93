// How far the types of a call are from those of a candidate. Types go by name.
import type { RegisterType } from '../../unit/operand';
import type { MultiType } from '../../unit/unit';
import { vm } from '../current';
import type { Sub } from '../pmc/control/sub';
import type { Pmc } from '../pmc/pmc';
import { lineageOf, type PmcType } from '../pmc/type';
import { textOf } from '../values/string';
import { tabulate } from '../values/tabulate';
import type { Value } from '../values/value';

/** The type that every argument matches. It is also the type of the null PMC. */
export const ANY = 'PMC';
const NATIVE_NAMES: Readonly<Record<RegisterType, string>> = {
  I: 'INTVAL',
  N: 'FLOATVAL',
  S: 'STRING',
  P: ANY,
};
const BOXES = new Map([
  ['INTVAL', 'Integer'],
  ['FLOATVAL', 'Float'],
  ['STRING', 'String'],
]);
const SURPLUS_ARGUMENTS_DISTANCE = 1000;

/** An argument's type and then its ancestors, nearest first. */
export type Ancestry = readonly string[];

export function isObject(pmc: Pmc): boolean {
  return pmc.type.name === 'Object';
}

/** Arguments with the same token have the same ancestry, so it serves as a cache key. */
export function typeToken(value: Value, type: RegisterType): unknown {
  if (type !== 'P') return type;
  const pmc = value as Pmc;
  return isObject(pmc) ? pmc.getClass() : pmc.type;
}

function namesOf(type: PmcType): string[] {
  return lineageOf(type).map(({ name }) => name);
}

export function ancestryOfClass(classPmc: Pmc): Ancestry {
  const classes = classPmc.inspectStr('all_parents');
  return tabulate(Number(classes.elements()), (index) => textOf(classes.getPmcKeyedInt(index).getString()));
}

export function ancestryOf(value: Value, type: RegisterType): Ancestry {
  if (type !== 'P' || value === vm.nullPmc) return [NATIVE_NAMES[type]];
  const pmc = value as Pmc;
  return isObject(pmc) ? ancestryOfClass(pmc.getClass()) : namesOf(pmc.type);
}

function argumentDistance(wanted: string, given: Ancestry): number {
  if (wanted === given[0]) return 0;
  const box = vm.types.find(BOXES.get(given[0]) ?? '');
  if (box !== undefined) return 1 + argumentDistance(wanted, namesOf(box));
  const steps = wanted === ANY ? given.length : given.indexOf(wanted);
  return steps < 0 ? Infinity : steps + 1;
}

/** The Manhattan distance; infinite when the candidate does not apply. */
export function distance(wanted: readonly string[], given: readonly Ancestry[]): number {
  if (given.length < wanted.length) return Infinity;
  const start = given.length > wanted.length ? SURPLUS_ARGUMENTS_DISTANCE : 0;
  return wanted.reduce((sum, type, index) => sum + argumentDistance(type, given[index]), start);
}

/** The applicable candidate with the least distance. The first wins a tie. */
export function nearest<Candidate>(
  candidates: Iterable<Candidate>,
  measure: (candidate: Candidate) => number,
): Candidate | undefined {
  let best: Candidate | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const measured = measure(candidate);
    if (measured < bestDistance) [best, bestDistance] = [candidate, measured];
  }
  return best;
}

const assignedSignatures = new WeakMap<Pmc, readonly string[]>();

/** Gives a sub a signature in place of that of its `:multi`. */
export function assignSignature(sub: Pmc, types: readonly string[]): void {
  assignedSignatures.set(sub, types);
}

export function multiTypeName(type: MultiType, nameOfAny: string): string {
  if (type.kind === 'class') return type.path.join(';');
  return type.kind === 'any' ? nameOfAny : NATIVE_NAMES[type.type];
}

/** A sub with no signature takes any call. */
export function distanceOfSub(sub: Pmc, given: readonly Ancestry[]): number {
  const subType = vm.types.find('Sub');
  const declared = subType && (sub.asBuiltIn(subType) as Sub | undefined)?.routine.compiled.multi;
  const wanted = assignedSignatures.get(sub) ?? declared?.map((type) => multiTypeName(type, ANY));
  return wanted === undefined ? 0 : distance(wanted, given);
}

/** The subs of a MultiSub, or a lone sub. */
export function candidatesIn(holder: Pmc | undefined): Pmc[] {
  if (holder === undefined || holder === vm.nullPmc) return [];
  if (holder.isa('Sub')) return [holder];
  if (!holder.isa('MultiSub')) return [];
  return tabulate(Number(holder.elements()), (index) => holder.getPmcKeyedInt(index));
}
