// The variables that a step reads and writes.
import { trueDirection } from '../../opcodes/effects';
import { opLibraries } from '../../opcodes/catalogue';
import type { OpForm } from '../../opcodes/op';
import type { OpOperand, OpStep, Passed, Step } from '../steps';
import type { SubReference, Variable } from '../symbols';

export interface AccessVisitor {
  read(variable: Variable): void;
  write(variable: Variable): void;
}

type Used = OpOperand | SubReference | undefined;
type Access = keyof AccessVisitor;

/** The reads come before the writes. This runs for every step of a file, so it builds no lists. */
export function visitAccesses(step: Step, visitor: AccessVisitor): void {
  switch (step.kind) {
    case 'op':
      return visitOp(step, visitor);
    case 'signature': {
      const access = step.op.form.name.startsWith('get_') ? 'write' : 'read';
      for (const value of step.values) visit(value, access, visitor);
      return;
    }
    case 'call':
      visit(step.invocant, 'read', visitor);
      visit(step.callee, 'read', visitor);
      visit(step.continuation, 'read', visitor);
      visitPassed(step.args, 'read', visitor);
      return visitPassed(step.results, 'write', visitor);
    case 'parameters':
    case 'results':
      return visitPassed(step.values, 'write', visitor);
    case 'return':
    case 'yield':
      return visitPassed(step.values, 'read', visitor);
    case 'pmcConstant':
      return visit(step.target, 'write', visitor);
  }
}

function visitOp({ op: { form }, operands }: OpStep, visitor: AccessVisitor): void {
  for (let index = 0; index < operands.length; index++) {
    if (directionOf(form, index) !== 'out') visit(operands[index], 'read', visitor);
  }
  for (let index = 0; index < operands.length; index++) {
    const direction = directionOf(form, index);
    if (direction === 'out' || direction === 'inout') visit(operands[index], 'write', visitor);
  }
}

/** A project's op may assign to an `invar` operand, as some standard ones do. */
function directionOf(form: OpForm, index: number): ReturnType<typeof trueDirection> {
  const direction = trueDirection(form, index);
  if (direction !== 'invar') return direction;
  return form.library === 'core' || opLibraries().has(form.library) ? direction : 'out';
}

function visitPassed(values: readonly Passed[], access: Access, visitor: AccessVisitor): void {
  for (const { name, value } of values) {
    visit(name, access, visitor);
    visit(value, access, visitor);
  }
}

function visit(used: Used, access: Access, visitor: AccessVisitor): void {
  if (used?.kind === 'variable') {
    visitor[access](used);
  } else if (used?.kind === 'key' || used?.kind === 'index') {
    for (const part of used.parts) visit(part, access, visitor);
  }
}
