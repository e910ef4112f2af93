// `.const` of a native type, `.lex` and `.annotate`.
import { type Diagnostic, errorAt } from '../source/diagnostic';
import type {
  AnnotateStatement,
  ConstStatement,
  LexStatement,
  Literal,
  RegisterType,
} from '../syntax/statement';
import type { Scope } from './scope';
import type { AnnotateStep } from './steps';
import type { Lexical, NamedConstant } from './symbols';
import { asciiString, aType } from './values';

/** A faulty constant still gets a value of its type, so that its uses are checked. */
export function constantOf(statement: ConstStatement, isGlobal: boolean): NamedConstant {
  const { name, type, value } = statement;
  return {
    kind: 'constant',
    name: name.text,
    isGlobal,
    value: convert(value, type),
    definition: name.origin,
  };
}

function convert(literal: Literal, type: RegisterType): Literal {
  const { origin } = literal;
  if (type === 'S' || type === 'P')
    return literal.kind === 'string' ? literal : asciiString(String(literal.value), origin);
  const number = literal.kind === 'string' ? 0 : literal.value;
  if (type === 'N') return { kind: 'num', value: Number(number), origin };
  if (typeof number === 'bigint' || !Number.isFinite(number)) return { kind: 'int', value: number, origin };
  const whole = BigInt.asIntN(64, BigInt(Math.trunc(number)));
  return { kind: 'int', value: Number.isSafeInteger(Number(whole)) ? Number(whole) : whole, origin };
}

export function checkConstant({ type, value, origin }: ConstStatement, isInSub: boolean): Diagnostic[] {
  if (type === 'P') {
    const message = "A PMC constant names its type, as in .const 'Sub' name = 'id', and stands in a sub.";
    const parrotMessage = isInSub ? 'wrong .const value' : 'global PMC constant not allowed';
    return [errorAt(origin, 'bad-constant', message, parrotMessage)];
  }
  const isTooLarge = type === 'I' && value.kind === 'num' && Math.abs(value.value) >= 2 ** 63;
  if (isTooLarge) {
    const message = 'This number does not fit in a 64-bit int.';
    return [errorAt(value.origin, 'bad-constant', message, `add_1_const:Integer overflow '${value.value}'`)];
  }
  if (type === 'S' || value.kind !== 'string') return [];
  const message = `A string can't be the value of ${aType(type)} constant.`;
  return [errorAt(value.origin, 'bad-constant', message, 'bad const initialisation')];
}

export function analyseConstant(scope: Scope, statement: ConstStatement): void {
  scope.diagnostics.push(...checkConstant(statement, true));
  if (statement.type === 'P') scope.declareUntyped(statement.name.text);
  else scope.declareConstant(statement.name, constantOf(statement, statement.isGlobal));
}

export function analyseLexical(
  scope: Scope,
  { name, target }: LexStatement,
  lexicals: Map<string, Lexical>,
): void {
  const variable = scope.variable(target, 'update');
  if (variable === undefined) return;
  const earlier = lexicals.get(name.value);
  if (earlier === undefined) {
    const lexical: Lexical = { kind: 'lexical', name: name.value, variable, definition: name.origin };
    lexicals.set(name.value, lexical);
    scope.add(lexical);
    return;
  }
  const parrotMessage =
    earlier.variable === variable
      ? `register ${variable.name} already declared as lexical ${name.value}`
      : `Multiple declarations of lexical '${name.value}'`;
  const message = `The lexical '${name.value}' is already declared in this sub.`;
  scope.diagnostics.push({
    ...errorAt(name.origin, 'duplicate-lexical', message, parrotMessage),
    related: [{ origin: earlier.definition, message: 'the first declaration' }],
  });
}

export function annotationOf({ key, value, origin }: AnnotateStatement): AnnotateStep {
  return { kind: 'annotate', key: key.value, value, origin };
}

export function checkAnnotation({ value }: AnnotateStatement): Diagnostic[] {
  if (value.kind !== 'num') return [];
  const parrotMessage = 'e_pbc_emit:invalid type for annotation value';
  return [errorAt(value.origin, 'bad-annotation', 'An annotation is an int or a string.', parrotMessage)];
}
