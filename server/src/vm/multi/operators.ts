// Arithmetic, comparison and concatenation choose their code by the types of both operands.
import type { RegisterType } from '../../unit/operand';
import { Signature } from '../calls/signature';
import { perInterpreter, vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { newLike } from '../pmc/new-like';
import type { Pmc } from '../pmc/pmc';
import type { VtableSlot } from '../pmc/vtable-slots';
import type { Value } from '../values/value';
import { ChoiceCache } from './choice-cache';
import {
  type Ancestry,
  ancestryOf,
  ANY,
  candidatesIn,
  distance,
  distanceOfSub,
  isObject,
  nearest,
  typeToken,
} from './distance';

/**
 * A built-in type's operators, by vtable entry (`add` also stands for `addInt` and `addFloat`) and then
 * by the right operand's type: a PMC's name, `PMC` for any other, `INTVAL`, `FLOATVAL` or `STRING`.
 */
export type OperatorTable = Readonly<Record<string, OperatorCases | undefined>>;
export type OperatorCases = Readonly<Record<string, ((left: Pmc, right: never) => unknown) | undefined>>;

type Operator = (left: Pmc, right: Value, destination: Pmc) => unknown;

/** The namespace, under the root, of the candidates that apply whatever the left operand's class. */
export const GLOBAL_CANDIDATES = 'MULTI';

const OPERATOR_NAME =
  /^(i_)?(add|subtract|multiply|divide|floor_divide|modulus|concatenate|repeat|cmp|is_equal)(_|$)/;

export function isOperator(slot: VtableSlot): boolean {
  return OPERATOR_NAME.test(slot.name);
}

function casesOf(typeName: string, slot: VtableSlot): Partial<Record<string, Operator>> {
  const cases = vm.types.find(typeName)?.operators[slot.method.replace(/(Int|Float|Str)$/, '')];
  return (cases ?? {}) as unknown as Record<string, Operator>;
}

/** The code of the left operand's nearest type that takes such a right operand. */
function inheritedOperator(slot: VtableSlot, [left, right]: readonly Ancestry[]): Operator | undefined {
  for (const typeName of left) {
    const cases = casesOf(typeName, slot);
    const found = cases[right[0]] ?? (slot.parameters[0] === 'P' ? cases[ANY] : undefined);
    if (found !== undefined) return found;
  }
  return undefined;
}

function callingSub(slot: VtableSlot, sub: Pmc): Operator {
  const signature = Signature.of(`P${slot.parameters.join('')}`);
  return (...operands) => {
    const values = operands.slice(0, signature.positionalCount);
    if (slot.result === undefined) return vm.call(sub, signature, values);
    return vm.callFor(slot.result === 'P' ? 'P' : 'I', sub, signature, values);
  };
}

function programCandidates(slot: VtableSlot, left: Pmc): Pmc[] {
  const namespaces = [left.getNamespace(), vm.rootNamespace.childNamed(GLOBAL_CANDIDATES) ?? vm.nullPmc];
  return namespaces
    .filter((namespace) => namespace !== vm.nullPmc)
    .flatMap((namespace) => candidatesIn(namespace.getPmcKeyedStr(slot.name)));
}

/** The nearest of the program's candidates and the built-in ones for two PMCs. */
function nearestOperator(slot: VtableSlot, left: Pmc, given: readonly Ancestry[]): Operator | undefined {
  const measured = programCandidates(slot, left).map((sub) => ({
    operator: callingSub(slot, sub),
    distance: distanceOfSub(sub, given),
  }));
  const builtInLeftTypes = slot.parameters[0] === 'P' ? given[0] : [];
  for (const leftType of builtInLeftTypes) {
    for (const [rightType, operator] of Object.entries(casesOf(leftType, slot))) {
      const wanted = [leftType, rightType, ANY].slice(0, given.length);
      measured.push({ operator: operator as Operator, distance: distance(wanted, given) });
    }
  }
  return nearest(measured, (candidate) => candidate.distance)?.operator;
}

function noCandidate(slot: VtableSlot): ParrotError {
  const result = slot.result === undefined ? '' : `->${slot.result === 'P' ? 'P' : 'I'}`;
  const signature = `P${slot.parameters.join('')}${result}`;
  return new ParrotError(
    ExceptionType.MethodNotFound,
    `Multiple Dispatch: No suitable candidate found for '${slot.name}', with signature '${signature}'`,
  );
}

/** Adding a float register works even on types with no other arithmetic. */
function addAsFloats(left: Pmc, right: Value): Pmc {
  const sum = newLike(left);
  sum.setNumberNative(left.getNumber() + (right as number));
  return sum;
}

/** Between built-in types, a program's candidates count only where the type has no code of its own. */
function choose(slot: VtableSlot, left: Pmc, right: Value, destination: Pmc): Operator {
  const rightType = slot.parameters[0] as RegisterType;
  const given = [ancestryOf(left, 'P'), ancestryOf(right, rightType)];
  if (slot.parameters.length > 1) given.push(ancestryOf(destination, 'P'));
  const hasObject = isObject(left) || (rightType === 'P' && isObject(right as Pmc));
  const operator =
    (hasObject ? undefined : inheritedOperator(slot, given)) ?? nearestOperator(slot, left, given);
  if (operator !== undefined) return operator;
  if (slot.method === 'addFloat') return addAsFloats;
  throw noCandidate(slot);
}

const choices = perInterpreter(() => new Map<VtableSlot, ChoiceCache<Operator>>());

/** To be called when a program adds a candidate. */
export function forgetOperatorChoices(): void {
  choices().clear();
}

export function applyOperator(slot: VtableSlot, left: Pmc, right: Value, destination: Pmc): unknown {
  let cache = choices().get(slot);
  if (cache === undefined) choices().set(slot, (cache = new ChoiceCache()));
  cache = cache.after(typeToken(left, 'P')).after(typeToken(right, slot.parameters[0] as RegisterType));
  if (slot.parameters.length > 1) cache = cache.after(typeToken(destination, 'P'));
  cache.choice ??= choose(slot, left, right, destination);
  return cache.choice(left, right, destination);
}
