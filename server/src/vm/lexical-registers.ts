// The registers that a sub names with `.lex`.
import type { RegisterType } from '../unit/operand';
import { ExceptionType, ParrotError } from './errors';
import type { Frame } from './frame';
import type { Value } from './values/value';

export function lexicalNotFound(name: string, where = ''): ParrotError {
  return new ParrotError(ExceptionType.LexNotFound, `Lexical '${name}' not found${where}`);
}

function wrongType(name: string): ParrotError {
  const message = `Lexical '${name}' is of wrong register type in lexical lookup`;
  return new ParrotError(ExceptionType.LexNotFound, message);
}

export function readDeclared(scope: Frame, name: string, type: RegisterType): Value {
  const { routine } = scope.sub;
  const register = routine.lexicals.get(name);
  if (register === undefined) throw lexicalNotFound(name);
  if (register.type !== type) throw wrongType(name);
  return routine.read(scope, register);
}

export function writeDeclared(scope: Frame, name: string, type: RegisterType, value: Value): void {
  const { routine } = scope.sub;
  const register = routine.lexicals.get(name);
  if (register === undefined) throw lexicalNotFound(name);
  if (register.type !== type) throw wrongType(name);
  routine.write(scope, register, value);
}
