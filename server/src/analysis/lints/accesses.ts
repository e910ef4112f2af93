// The variables that a step reads and writes.
import { trueDirection } from '../../opcodes/effects';
import { opLibraries } from '../../opcodes/catalogue';
import type { OpOperand, OpStep, Passed, Step } from '../steps';
import type { SubReference, Variable } from '../symbols';

/** The reads come before the writes. */
export interface Accesses {
  readonly reads: readonly Variable[];
  readonly writes: readonly Variable[];
}

type Used = OpOperand | SubReference | undefined;

export function accessesOf(step: Step): Accesses {
  switch (step.kind) {
    case 'op':
      return accessesOfOp(step);
    case 'signature':
      return step.op.form.name.startsWith('get_') ? accesses([], step.values) : accesses(step.values, []);
    case 'call':
      return accesses(
        [step.invocant, step.callee, step.continuation, ...step.args.flatMap(partsOf)],
        step.results.flatMap(partsOf),
      );
    case 'parameters':
    case 'results':
      return accesses([], step.values.flatMap(partsOf));
    case 'return':
    case 'yield':
      return accesses(step.values.flatMap(partsOf), []);
    case 'pmcConstant':
      return accesses([], [step.target]);
    default:
      return accesses([], []);
  }
}

function accessesOfOp({ op: { form }, operands }: OpStep): Accesses {
  const isStandard = form.library === 'core' || opLibraries().has(form.library);
  const read: Used[] = [];
  const written: Used[] = [];
  operands.forEach((operand, index) => {
    const direction = trueDirection(form, index);
    // A project's op may assign to an `invar` operand, as some standard ones do.
    const isOnlyWritten = direction === 'out' || (direction === 'invar' && !isStandard);
    if (!isOnlyWritten) read.push(operand);
    if (isOnlyWritten || direction === 'inout') written.push(operand);
  });
  return accesses(read, written);
}

function partsOf({ name, value }: Passed): Used[] {
  return [name, value];
}

function accesses(read: readonly Used[], written: readonly Used[]): Accesses {
  return { reads: read.flatMap(variablesIn), writes: written.flatMap(variablesIn) };
}

function variablesIn(used: Used): Variable[] {
  if (used?.kind === 'key' || used?.kind === 'index') return used.parts.flatMap(variablesIn);
  return used?.kind === 'variable' ? [used] : [];
}
