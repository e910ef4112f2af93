// C can't look into a PMC or a string, but it can hold a number that stands for one, and give it back.
import { perInterpreter } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { addressOf } from '../pmc/address';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { StringPmc } from '../pmc/scalars/string';
import type { Str } from '../values/string';
import { hexAddress } from './memory';

/** Nothing tells when C has dropped a handle, so they last until the program ends. */
const handles = perInterpreter(() => ({ pmcs: new Map<number, Pmc>(), strings: new Map<Str, number>() }));

export function handleOf(pmc: Pmc): number {
  const handle = addressOf(pmc);
  handles().pmcs.set(handle, pmc);
  return handle;
}

export function pmcWithHandle(handle: number): Pmc {
  const pmc = handle === 0 ? PMCNULL : handles().pmcs.get(handle);
  if (pmc !== undefined) return pmc;
  const message = `${hexAddress(handle)} is not a PMC or string that the program has passed to native code`;
  throw new ParrotError(ExceptionType.ParrotPointerError, message);
}

export function handleOfString(value: Str): number {
  const handle = handles().strings.get(value) ?? handleOf(new StringPmc(value));
  handles().strings.set(value, handle);
  return handle;
}

export function stringWithHandle(handle: number): Str {
  return handle === 0 ? null : pmcWithHandle(handle).getString();
}
