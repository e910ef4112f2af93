import type { RegisterType } from '../unit/operand';
import { ExceptionType, ParrotError } from './errors';
import type { Frame } from './frame';
import { PMCNULL } from './pmc/null';
import type { Pmc } from './pmc/pmc';
import type { Value } from './values/value';

export function lexicalNotFound(name: string, where = ''): ParrotError {
  return new ParrotError(ExceptionType.LexNotFound, `Lexical '${name}' not found${where}`);
}

function wrongType(name: string): ParrotError {
  const message = `Lexical '${name}' is of wrong register type in lexical lookup`;
  return new ParrotError(ExceptionType.LexNotFound, message);
}

export function declares(frame: Frame, name: string): boolean {
  return frame.sub.routine.lexicals.has(name) && !frame.isNative;
}

/** The innermost enclosing scope that declares the name. */
export function lexicalScope(start: Frame, name: string): Frame | null {
  let frame: Frame | null = start;
  while (frame !== null && !declares(frame, name)) frame = frame.outer;
  return frame;
}

/** The nearest caller that declares the name. */
export function dynamicScope(start: Frame, name: string): Frame | null {
  let frame = start.caller;
  while (frame !== null && !declares(frame, name)) frame = frame.caller;
  return frame;
}

export function readLexical(scope: Frame, name: string, type: RegisterType): Value {
  const { routine } = scope.sub;
  const register = routine.lexicals.get(name);
  if (register === undefined) throw lexicalNotFound(name);
  if (register.type !== type) throw wrongType(name);
  return routine.read(scope, register);
}

export function writeLexical(scope: Frame, name: string, type: RegisterType, value: Value): void {
  const { routine } = scope.sub;
  const register = routine.lexicals.get(name);
  if (register === undefined) throw lexicalNotFound(name);
  if (register.type !== type) throw wrongType(name);
  routine.write(scope, register, value);
}

/** The PMC that a name means in a frame, or the null PMC. */
export function findLexical(frame: Frame, name: string): Pmc {
  const scope = lexicalScope(frame, name);
  return scope === null ? PMCNULL : (readLexical(scope, name, 'P') as Pmc);
}
