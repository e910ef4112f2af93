// The statements that stand for one op: `op a, b`, assignments, operators and jumps.
import type {
  AssignStatement,
  BinaryStatement,
  CompoundStatement,
  ConditionalStatement,
  GotoStatement,
  InstructionStatement,
  Name,
  Operand,
  Target,
  UnaryStatement,
} from '../syntax/statement';
import type { Origin } from '../source/origin';
import { isOlderOp, reportUnsupportedOp } from './older-ops';
import { formsNamed, parrotToken, reportUnknownOp } from './op-errors';
import { analyseOpUse, isLoadedOp, isOp } from './op-use';
import type { Scope } from './scope';

const NEGATED = new Map([
  ['eq', 'ne'],
  ['ne', 'eq'],
  ['lt', 'ge'],
  ['ge', 'lt'],
  ['gt', 'le'],
  ['le', 'gt'],
]);

export function analyseInstruction(scope: Scope, statement: InstructionStatement, isPasm: boolean): void {
  const { op, result, operands, origin, asArithmetic } = statement;
  if (asArithmetic && scope.isDeclared(op.text)) {
    scope.diagnostics.push(asArithmetic.warning);
    analyseOperator(scope, asArithmetic.statement);
  } else if (scope.isDeclared(op.text)) {
    const message = isOp(op.text)
      ? `'${op.text}' is declared as a variable or a constant, which hides the op of that name.`
      : `'${op.text}' is a variable or a constant, not an op.`;
    scope.error(
      op.origin,
      'not-an-op',
      message,
      `syntax error, unexpected ${parrotToken(scope, operands[0])}`,
    );
  } else if (isCurrentOp(scope, op.text) || isOlderOp(scope, op.text, operands.length + (result ? 1 : 0))) {
    analyseSpelledOut(scope, op, result, operands, origin);
  } else {
    if (!reportUnsupportedOp(scope, op)) reportUnknownOp(scope, op, operands[0], isPasm);
    recordMentions(scope, result === undefined ? operands : [result, ...operands]);
  }
}

function isCurrentOp(scope: Scope, name: string): boolean {
  return isOp(name) || scope.surroundings.projectOps.has(name);
}

/** Records the variables on a line whose op is unknown, so that the editor can still find them. */
function recordMentions(scope: Scope, operands: readonly Operand[]): void {
  for (const operand of operands) {
    if (operand.kind === 'keyed') recordMentions(scope, [operand.base, operand.key]);
    else if (operand.kind === 'key') recordMentions(scope, operand.parts);
    else if (operand.kind !== 'name' || scope.isDeclared(operand.text)) scope.value(operand, 'update');
  }
}

function analyseSpelledOut(
  scope: Scope,
  op: Name,
  result: Target | undefined,
  written: readonly Operand[],
  origin: Origin,
): void {
  if (result !== undefined && !checkTarget(scope, result)) return;
  const operands = result === undefined ? written : [result, ...written];
  analyseOpUse(scope, { name: op.text, nameOrigin: op.origin, operands, isSpelledOut: true, origin });
}

function checkTarget(scope: Scope, target: Target): boolean {
  if (target.kind !== 'name' || scope.isDeclared(target.text)) return true;
  scope.undefinedName(target, "syntax error, unexpected '=', expecting '(' ('=')", 'write');
  return false;
}

export function analyseAssignment(scope: Scope, { target, value, origin }: AssignStatement): void {
  const word = value.kind === 'keyed' ? value.base : value;
  if (target.kind !== 'keyed') {
    if (!checkTarget(scope, target)) return;
    if (word.kind === 'name' && !scope.isDeclared(word.text)) {
      analyseUndeclaredWord(scope, target, word, value.kind === 'keyed' ? [value.key] : [], origin);
      return;
    }
  }
  analyseOpUse(scope, { name: 'set', nameOrigin: origin, operands: [target, value], origin });
}

/** `a = word` or `a = word [key]`, where the word is undeclared: either an op or a mistake. */
function analyseUndeclaredWord(
  scope: Scope,
  target: Target,
  word: Name,
  operands: readonly Operand[],
  origin: Origin,
): void {
  if (meansOp(scope, word.text, operands.length + 1)) {
    analyseSpelledOut(scope, word, target, operands, origin);
  } else if (scope.surroundings.hasUnknownLibrary) {
    reportUnknownOp(scope, word, operands[0], false);
    recordMentions(scope, [target, ...operands]);
  } else {
    scope.undefinedName(word, `syntax error, unexpected ${parrotToken(scope, operands[0])}, expecting '('`);
  }
}

/** In `a = word`, an undeclared word that no form of an op would fit is more likely a missing local. */
function meansOp(scope: Scope, word: string, operandCount: number): boolean {
  if (isLoadedOp(scope, word) && !scope.mayLackDefinitions) return true;
  // A lone word such as `restore` is no old op: far more often it is a name.
  if (operandCount === 1 && !isCurrentOp(scope, word)) return false;
  return formsNamed(scope, word).some((form) => form.parameters.length === operandCount);
}

export function analyseOperator(
  scope: Scope,
  statement: UnaryStatement | BinaryStatement | CompoundStatement,
): void {
  const { target, operator, origin } = statement;
  if (!checkTarget(scope, target)) return;
  const operands = [target, ...inputsOf(scope, statement)];
  analyseOpUse(scope, { name: operator.op, nameOrigin: operator.origin, operands, origin });
}

function inputsOf(scope: Scope, statement: UnaryStatement | BinaryStatement | CompoundStatement): Operand[] {
  if (statement.kind === 'unary') return [statement.operand];
  if (statement.kind === 'binary') return [statement.left, statement.right];
  const { target, operator, value } = statement;
  if (operator.op !== 'concat') return [value];
  // Strings are immutable, so only a PMC can be appended to in place.
  const holder = target.kind === 'name' ? scope.lookUp(target.text) : target;
  return holder?.kind !== 'constant' && holder?.type === 'P' ? [value] : [target, value];
}

export function analyseGoto(scope: Scope, { label, origin }: GotoStatement): void {
  analyseOpUse(scope, { name: 'branch', nameOrigin: origin, operands: [], label, origin });
}

export function analyseConditional(scope: Scope, statement: ConditionalStatement): void {
  const { condition, isUnless, label, origin } = statement;
  if (condition.kind === 'comparison') {
    const { left, operator, right } = condition;
    const name = (isUnless ? NEGATED.get(operator.op) : undefined) ?? operator.op;
    analyseOpUse(scope, { name, nameOrigin: operator.origin, operands: [left, right], label, origin });
    return;
  }
  const name = (isUnless ? 'unless' : 'if') + (condition.kind === 'null' ? '_null' : '');
  analyseOpUse(scope, { name, nameOrigin: origin, operands: [condition.value], label, origin });
}
