import type { RegisterType } from '../unit/operand';
import { vm } from './current';
import { CallerWalk, type Frame } from './frame';
import { bitOfName, readDeclared, writeDeclared } from './lexical-registers';
import { lexPadOf } from './pmc/introspection/lex-pad';
import { PMCNULL } from './pmc/null';
import type { Pmc } from './pmc/pmc';
import type { Int } from './values/int';
import { fromText, type Str } from './values/string';
import type { Value } from './values/value';

/** Cycle detection doubles the cost of a step along the call chain, so a walk takes this many steps without it. */
const UNWATCHED_STEPS = 256;

/** The frame's pad, if its HLL maps LexPad to another type. Lookups then go through that pad. */
function mappedPadOf(frame: Frame): Pmc | undefined {
  if (!frame.routine.hll.mapsLexPad || frame.isNative) return undefined;
  const pad = lexPadOf(frame);
  return pad === PMCNULL ? undefined : pad;
}

function declares(frame: Frame, name: string): boolean {
  const pad = mappedPadOf(frame);
  if (pad !== undefined) return Boolean(pad.existsKeyedStr(fromText(name)));
  return frame.routine.lexicals.has(name) && !frame.isNative;
}

/** The innermost enclosing scope that declares the name; or the outermost, if it has a pad that may take new names. */
export function lexicalScope(start: Frame, name: string): Frame | null {
  const bit = bitOfName(name);
  const { hasLexPadMaps } = vm.hlls;
  let frame = start;
  while (!((hasLexPadMaps || (frame.routine.lexicalBits & bit) !== 0) && declares(frame, name))) {
    if (frame.outer === null) return mappedPadOf(frame) === undefined ? null : frame;
    frame = frame.outer;
  }
  return frame;
}

/** The nearest caller that declares the name. */
export function dynamicScope(start: Frame, name: string): Frame | null {
  const bit = bitOfName(name);
  const { hasLexPadMaps } = vm.hlls;
  const walk = new CallerWalk();
  let frame = start.previous;
  for (let steps = 0; frame !== null; steps++) {
    if ((hasLexPadMaps || (frame.routine.lexicalBits & bit) !== 0) && declares(frame, name)) break;
    frame = steps < UNWATCHED_STEPS ? frame.previous : walk.after(frame);
  }
  return frame;
}

export function readLexical(scope: Frame, name: string, type: RegisterType): Value {
  const pad = mappedPadOf(scope);
  if (pad === undefined) return readDeclared(scope, name, type);
  const key = fromText(name);
  if (type === 'P') return pad.getPmcKeyedStr(key);
  if (type === 'S') return pad.getStringKeyedStr(key);
  return type === 'I' ? pad.getIntegerKeyedStr(key) : pad.getNumberKeyedStr(key);
}

export function writeLexical(scope: Frame, name: string, type: RegisterType, value: Value): void {
  const pad = mappedPadOf(scope);
  if (pad === undefined) writeDeclared(scope, name, type, value);
  else if (type === 'P') pad.setPmcKeyedStr(fromText(name), value as Pmc);
  else if (type === 'S') pad.setStringKeyedStr(fromText(name), value as Str);
  else if (type === 'I') pad.setIntegerKeyedStr(fromText(name), value as Int);
  else pad.setNumberKeyedStr(fromText(name), value as number);
}

/** The PMC that a name means in a frame, or the null PMC. */
function findLexical(frame: Frame, name: string): Pmc {
  const scope = lexicalScope(frame, name);
  return scope === null ? PMCNULL : (readLexical(scope, name, 'P') as Pmc);
}

/** What a name means in the nearest caller where that is not the null PMC. `callChain` is too slow for this. */
export function findInCallers(start: Frame, name: string): Pmc {
  const walk = new CallerWalk();
  for (let frame = start.previous; frame !== null; frame = walk.after(frame)) {
    const found = frame.isNative ? PMCNULL : findLexical(frame, name);
    if (found !== PMCNULL) return found;
  }
  return PMCNULL;
}
