// The functions of Parrot's own C library that programs call through `dlfunc`, to convert strings.
import { type Arguments, Signature } from '../calls/signature';
import { pointerOf } from '../pmc/native/pointer-holder';
import { structAt } from '../pmc/native/structs';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import type { Str } from '../values/string';
import type { Value } from '../values/value';
import { newCString, readCString, stringFromC } from './c-strings';

export interface ParrotFunction {
  /** Its true signature, which holds whatever one the program gives. */
  readonly letters: string;
  readonly run: (values: readonly Value[]) => Arguments;
}

function toCString([, text]: readonly Value[]): Arguments {
  const copy = text === null ? PMCNULL : structAt(newCString(text as Str));
  return { signature: Signature.of('P'), values: [copy] };
}

function freeCString([text]: readonly Value[]): Arguments {
  pointerOf(text as Pmc).block?.free();
  return { signature: Signature.empty, values: [] };
}

/** A length of 0 means up to the first zero byte. */
function newString([, text, length]: readonly Value[]): Arguments {
  const pointer = pointerOf(text as Pmc);
  const isCounted = Number(length) > 0 && !pointer.isNull;
  const value = isCounted ? stringFromC(pointer.read(Number(length))) : (readCString(pointer) ?? '');
  return { signature: Signature.of('S'), values: [value] };
}

export const PARROT_FUNCTIONS: ReadonlyMap<string, ParrotFunction> = new Map([
  ['Parrot_str_to_cstring', { letters: 'ppS', run: toCString }],
  ['Parrot_str_free_cstring', { letters: 'vp', run: freeCString }],
  ['Parrot_str_new', { letters: 'SppI', run: newString }],
]);
