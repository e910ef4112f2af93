import type { Origin } from '../source/origin';
import type { RegisterType, StringLiteral } from '../syntax/statement';
import type { OpOperand, Value } from './steps';
import type { Variable } from './symbols';

const LITERAL_TYPES = { int: 'I', num: 'N', string: 'S' } as const;

/** As they are written in a declaration. */
export const TYPE_NAMES = { I: 'int', N: 'num', S: 'string', P: 'pmc' } as const;

export function typeOf(value: Value): RegisterType {
  return value.kind === 'variable' ? value.type : LITERAL_TYPES[value.kind];
}

/** Such as `an int` or `a pmc`, for messages. */
export function aType(type: RegisterType): string {
  return `${type === 'I' ? 'an' : 'a'} ${TYPE_NAMES[type]}`;
}

export function asciiString(value: string, origin: Origin): StringLiteral {
  return { kind: 'string', value, encoding: 'ascii', origin };
}

export function temporaryOf(type: RegisterType, definition: Origin): Variable {
  return { kind: 'variable', declaredAs: 'temporary', name: '', type, definition };
}

/** Undefined stands for something that did not resolve, and has been reported. */
export function allResolved<T>(items: readonly (T | undefined)[]): items is readonly T[] {
  return !items.includes(undefined);
}

/** The name in a string constant, or in a key of just that string. */
export function plainTypeName(operand: OpOperand | undefined): string | undefined {
  const name = operand?.kind === 'key' && operand.parts.length === 1 ? operand.parts[0] : operand;
  return name?.kind === 'string' ? name.value : undefined;
}
