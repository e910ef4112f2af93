import type { Literal, StringLiteral } from '../syntax/statement';
import type { Constant, StringConstant } from '../unit/operand';

export function stringConstant({ value, encoding }: StringLiteral): StringConstant {
  return { kind: 'string', value, encoding };
}

export function constantOf(literal: Literal): Constant {
  if (literal.kind === 'string') return stringConstant(literal);
  return literal.kind === 'int'
    ? { kind: 'int', value: literal.value }
    : { kind: 'num', value: literal.value };
}
