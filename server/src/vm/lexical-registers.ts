// The registers that a sub names with `.lex`.
import { closestName } from '../spelling/closest-name';
import type { RegisterType } from '../unit/operand';
import { ExceptionType, ParrotError } from './errors';
import type { Frame } from './frame';
import { lexicalNames, type Search } from './suggestions/lexical-names';
import type { Value } from './values/value';

const SMALL_INTEGER_BITS = 30;

/** A name's bit in `Routine.lexicalBits`, a Bloom filter that rules out most names without a lookup. */
export function bitOfName(name: string): number {
  const { length } = name;
  if (length === 0) return 1;
  const hash = length * 7 + name.charCodeAt(length - 1) + name.charCodeAt(length >> 1);
  return 1 << (hash % SMALL_INTEGER_BITS);
}

export function lexicalNotFound(name: string, start: Frame | null, search: Search): ParrotError {
  const message = `Lexical '${name}' not found${search === 'dynamic' ? ' in dynamic scope' : ''}`;
  return new ParrotError(ExceptionType.LexNotFound, message, () =>
    closestName(name, lexicalNames(start, search)),
  );
}

function wrongType(name: string): ParrotError {
  const message = `Lexical '${name}' is of wrong register type in lexical lookup`;
  return new ParrotError(ExceptionType.LexNotFound, message);
}

export function readDeclared(scope: Frame, name: string, type: RegisterType): Value {
  const { routine } = scope;
  const register = routine.lexicals.get(name);
  if (register === undefined) throw lexicalNotFound(name, scope, 'frame');
  if (register.type !== type) throw wrongType(name);
  return routine.read(scope, register);
}

export function writeDeclared(scope: Frame, name: string, type: RegisterType, value: Value): void {
  const { routine } = scope;
  const register = routine.lexicals.get(name);
  if (register === undefined) throw lexicalNotFound(name, scope, 'frame');
  if (register.type !== type) throw wrongType(name);
  routine.write(scope, register, value);
}
