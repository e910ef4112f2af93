// Turns one use of an op, whatever its spelling, into steps.
import { findVariant, opNames, variantsNamed } from '../opcodes/catalogue';
import { trueDirection } from '../opcodes/effects';
import type { OpVariant } from '../opcodes/op';
import { SIGNATURE_OPS } from '../opcodes/signature-ops';
import { compactList } from '../source/compact';
import { portabilityAt } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { Name, Operand } from '../syntax/statement';
import { selectOldIterator } from './old-iterator';
import { addLoadlib } from './older-op-fixes';
import { selectOlderOp } from './older-ops';
import { reportWrongOperands } from './op-errors';
import { resolveOperands } from './op-operands';
import { type ChosenOp, selectAmong, selectOp } from './op-selection';
import type { Scope } from './scope';
import { analyseSignatureOp } from './signatures';
import type { OpOperand } from './steps';
import { allResolved } from './values';

export interface OpUse {
  readonly name: string;
  readonly nameOrigin: Origin;
  readonly operands: readonly Operand[];
  /** After `goto`, where a name can only be a label. It is the last operand. */
  readonly label?: Name;
  /** Set when the operands were written as those of an op, where Parrot words a slip differently. */
  readonly isSpelledOut?: boolean;
  readonly origin: Origin;
}

export function isOp(name: string): boolean {
  return opNames().has(name) || findVariant(name) !== undefined;
}

/** Whether Parrot reads the name as an op here. It knows those of a library only after `.loadlib`. */
export function isLoadedOp(scope: Scope, name: string): boolean {
  if (scope.surroundings.projectOps.has(name)) return true;
  return variantsNamed(name).some((variant) => isLoaded(scope, variant));
}

function isLoaded(scope: Scope, { form }: OpVariant): boolean {
  return form.library === 'core' || scope.surroundings.opLibraries.has(form.library);
}

export function analyseOpUse(scope: Scope, use: OpUse): void {
  const firstOccurrence = scope.occurrences.length;
  const operands = resolveOperands(scope, use);
  if (!allResolved(operands)) return;
  if (SIGNATURE_OPS.has(use.name)) {
    analyseSignatureOp(scope, use, operands);
    if (use.name.startsWith('get_')) {
      for (const operand of operands) markWritten(scope, firstOccurrence, operand, 'write');
    }
    return;
  }
  const chosen =
    selectOldIterator(scope, use, operands) ??
    selectOp(use.name, operands, use.origin) ??
    selectAmong(scope.surroundings.projectOps.get(use.name), operands, use.origin) ??
    selectOlderOp(scope, use, operands);
  if (chosen === undefined) {
    reportWrongOperands(scope, use.name, operands, use.origin);
    return;
  }
  for (const { op, operands } of chosen) {
    const { name: writtenName, nameOrigin, origin } = use;
    scope.steps.push({ kind: 'op', op, operands: compactList(operands), writtenName, nameOrigin, origin });
    checkChosenOp(scope, use, { op, operands });
    if (!scope.surroundings.recordsOccurrences) continue;
    op.form.parameters.forEach((_parameter, index) => {
      const direction = trueDirection(op.form, index);
      if (direction === 'out') markWritten(scope, firstOccurrence, operands[index], 'write');
      if (direction === 'inout') markWritten(scope, firstOccurrence, operands[index], 'update');
    });
  }
}

/** Which operands an op writes is known only once it is chosen. */
function markWritten(
  scope: Scope,
  from: number,
  operand: OpOperand | undefined,
  role: 'write' | 'update',
): void {
  if (operand?.kind === 'variable') scope.occurrences.changeRole(operand, from, role);
}

function checkChosenOp(scope: Scope, use: OpUse, { op, operands }: ChosenOp): void {
  if (!isLoaded(scope, op) && !scope.mayLackDefinitions) {
    const message = `Parrot 8 has '${op.form.name}' only after .loadlib '${op.form.library}'.`;
    scope.diagnostics.push(portabilityAt(use.nameOrigin, message, addLoadlib(op.form.library, use.origin)));
  }
  if (!use.isSpelledOut) return;
  op.form.parameters.forEach(({ type }, index) => {
    const operand = operands[index];
    if (type !== 'LABEL' || operand.kind !== 'int') return;
    const message = 'A number here counts bytecode words, and jumping by it is not supported. Use a label.';
    scope.diagnostics.push({ code: 'number-as-label', severity: 'warning', message, origin: operand.origin });
  });
}
