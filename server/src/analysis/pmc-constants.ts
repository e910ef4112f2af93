// `.const 'Sub' name = 'id'` and its kin. Such a constant is a variable that is set where it is declared.
import { parseIntegerList } from '../opcodes/integer-list';
import { portabilityAt } from '../source/diagnostic';
import type { Name, PmcConstStatement, RegisterOperand } from '../syntax/statement';
import type { Scope } from './scope';
import type { SubReference, Variable } from './symbols';
import { temporaryOf } from './values';

const SUB_TYPES = ['Sub', 'Coroutine'];
/** A constant of one of these is given by the id of a sub. */
const TYPES_BY_ID = [...SUB_TYPES, 'LexInfo'];
const ALL_TYPES = [...TYPES_BY_ID, 'Integer', 'Float', 'String', 'FixedIntegerArray'];

export function analysePmcConstant(scope: Scope, statement: PmcConstStatement, isPasm: boolean): void {
  const { target: written, value: initializer, origin } = statement;
  const typeName = fullTypeName(statement.typeName.value);
  const target =
    written.kind === 'register'
      ? registerTarget(scope, written, isPasm)
      : namedTarget(scope, written, isPasm);
  checkTypeAndValue(scope, statement, typeName);

  const reference: SubReference = { kind: 'subReference', usedAs: 'constant', name: initializer };
  if (TYPES_BY_ID.includes(typeName)) scope.subReferences.push(reference);
  const sub = SUB_TYPES.includes(typeName) ? reference : undefined;
  if (target !== undefined)
    scope.steps.push({ kind: 'pmcConstant', target, typeName, initializer, sub, origin });
}

/** Parrot accepts any prefix of these type names, and NQP relies on it: it writes `.const ''`. */
function fullTypeName(written: string): string {
  return TYPES_BY_ID.find((name) => name.startsWith(written)) ?? written;
}

export function isSupportedConstantType(typeName: string): boolean {
  return ALL_TYPES.includes(typeName);
}

function checkTypeAndValue(scope: Scope, statement: PmcConstStatement, typeName: string): void {
  const parrotMessage = "Can't generate PMC constant for this type.";
  if (!isSupportedConstantType(typeName) && scope.surroundings.hasForeignLibrary) {
    const message = `Parrot 8 has no constants of a library's types. Make the '${typeName}' with new.`;
    scope.diagnostics.push({ ...portabilityAt(statement.typeName.origin, message), parrotMessage });
  } else if (!isSupportedConstantType(typeName)) {
    const message = `A constant can't be of type '${typeName}'. The types are ${ALL_TYPES.join(', ')}.`;
    scope.error(statement.typeName.origin, 'bad-constant', message, parrotMessage);
  } else if (typeName === 'FixedIntegerArray' && parseIntegerList(statement.value.value) === undefined) {
    const message = "This must be a list of integers. For what an :immediate sub returns, use .const 'Sub'.";
    scope.error(
      statement.value.origin,
      'bad-constant',
      message,
      'invalid number in FixedIntegerArray initialization',
    );
  }
}

/**
 * Given a register of another type, Parrot leaves it alone and sets the P register of the same number.
 * In PIR that number is its allocator's choice, and may lie outside the frame, so here none is set.
 */
function registerTarget(scope: Scope, register: RegisterOperand, isPasm: boolean): Variable | undefined {
  if (register.type === 'P') return scope.variable(register);
  const { text, physical, origin } = register;
  const twin = `P${text.slice(1)}`;
  const outcome = isPasm ? `It goes into ${twin}.` : 'Parrot 8 overwrites some other register with it.';
  const message = `A PMC constant needs a P register, so ${text} is not set. ${outcome}`;
  scope.diagnostics.push({ code: 'not-a-pmc', severity: 'warning', message, origin });
  return isPasm
    ? scope.variable({ kind: 'register', type: 'P', text: twin, physical, origin })
    : temporaryOf('P', origin);
}

function namedTarget(scope: Scope, target: Name, isPasm: boolean): Variable | undefined {
  const { text: name, origin: definition } = target;
  if (isPasm) {
    scope.error(
      definition,
      'not-in-pasm',
      'In PASM a constant goes into a register.',
      'Ident as PMC constant',
    );
  }
  const earlier = scope.lookUp(name);
  if (earlier?.kind === 'variable' && earlier.type === 'P') return scope.variable(target);
  return scope.bind({ kind: 'variable', declaredAs: 'pmcConstant', name, type: 'P', definition });
}
