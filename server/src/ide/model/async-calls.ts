// Tells a call of a handle's method that passes a callback from one that does not.
import type { CallStep } from '../../analysis/steps';
import { PMC_TYPES, type PmcMethod } from '../reference/pmc-types';
import { ASYNC_METHODS } from '../reference/pmc-types/async';
import { builtInHas } from '../reference/vtables';
import type { Method, PmcType } from './classes';

/** `maybe` is for an argument of unknown type in the place of an optional one. */
export type Asynchrony = 'yes' | 'no' | 'maybe';

const SUB_TYPES = ['Sub', 'Coroutine', 'MultiSub'];

function isHandle(typeName: string | undefined): boolean {
  return typeName !== undefined && (typeName === 'Handle' || isHandle(PMC_TYPES.get(typeName)?.parent));
}

function hasAsyncForm(method: PmcMethod | undefined): method is PmcMethod {
  return method !== undefined && ASYNC_METHODS.has(method.name) && isHandle(method.owner);
}

/** `typesOfLast` gives what the call's last argument may hold, if that is known. */
export function asynchronyOf(
  { args }: CallStep,
  { builtIn }: Method,
  typesOfLast: () => readonly PmcType[] | undefined,
): Asynchrony {
  if (!hasAsyncForm(builtIn) || args.some(({ flags }) => flags.includes('named'))) return 'no';
  if (args.some(({ flags }) => flags.length > 0)) return 'maybe';
  const last = args.at(-1)?.value;
  if (last?.kind !== 'variable' || last.type !== 'P') return 'no';

  const { parameters } = builtIn;
  const types = typesOfLast();
  if (args.length === parameters.length + 1)
    return (types?.some(({ className }) => builtInHas(className, 'invoke')) ?? true) ? 'yes' : 'no';
  if (parameters.at(args.length - 1)?.mark !== '?') return 'no';
  if (types === undefined) return 'maybe';
  const subs = types.filter(({ className }) => SUB_TYPES.includes(className));
  if (subs.length === 0) return 'no';
  return subs.length === types.length ? 'yes' : 'maybe';
}
