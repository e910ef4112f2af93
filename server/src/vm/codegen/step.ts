import { endsControl, isLocalCall, replacesFirst } from '../../opcodes/effects';
import { type LabelOperand, namePositions, type Operand, type Register } from '../../unit/operand';
import type { Operation } from '../../unit/unit';
import { notSupported } from '../errors';
import { definitionOf, type OpDefinition, type OpImplementation, type OpSite } from './op-implementation';

/** An instruction with its implementation, and its operands classified as inputs, outputs or branch target. */
export interface Step {
  readonly instruction: Operation;
  readonly definition: OpDefinition;
  /** The indexes of the operands that it reads. */
  readonly inputs: readonly number[];
  readonly outputs: readonly Register[];
  readonly branch: LabelOperand | undefined;
  /** The instruction whose address it takes. */
  readonly addressTarget: number | undefined;
  /** Control never falls through to the next instruction. */
  readonly isFinal: boolean;
}

const RECEIVING_OPS: ReadonlySet<string> = new Set(['get_params', 'get_results']);

/** A step that throws in an instruction's place. */
export function throwingStep(instruction: Operation, fail: () => never): Step {
  const definition = definitionOf(fail);
  return {
    instruction,
    definition,
    inputs: [],
    outputs: [],
    branch: undefined,
    addressTarget: undefined,
    isFinal: true,
  };
}

/** A step that throws only when it is reached, so that the rest of the sub still runs. */
function unsupported(instruction: Operation, what: string): Step {
  return throwingStep(instruction, () => {
    throw notSupported(what);
  });
}

function branchByOffset(): never {
  throw notSupported('A branch by a computed offset');
}

/** The op's definition. A branch with a numeric offset instead of a label is made to throw if it is taken. */
function definitionFor({ op, operands }: Operation, implementation: OpImplementation): OpDefinition {
  const definition = definitionOf(implementation);
  const isByOffset = op.form.parameters.at(-1)?.type === 'LABEL' && operands.at(-1)?.kind !== 'label';
  if (!isByOffset || definition.takesAddress || definition.kind !== 'expression') return definition;
  const emit = (site: OpSite): string => `(${definition.emit(site)}) && ${site.use(branchByOffset)}()`;
  return { ...definition, emit, isPure: false };
}

function directionOf(instruction: Operation, index: number): string {
  const [first] = instruction.operands;
  if (first.kind === 'signature') {
    if (index === 0) return 'none';
    return RECEIVING_OPS.has(instruction.op.form.name) && !namePositions(first.flags).includes(index - 1)
      ? 'out'
      : 'in';
  }
  return index === 0 && replacesFirst(instruction.op.form)
    ? 'inout'
    : instruction.op.form.parameters[index].direction;
}

/** Finds an op's implementation by `OpForm.id`. */
export type FindOp = (id: string) => OpImplementation | undefined;

export function stepFor(instruction: Operation, findOp: FindOp): Step {
  const implementation = findOp(instruction.op.form.id);
  if (implementation === undefined) return unsupported(instruction, `The op '${instruction.op.fullName}'`);
  const definition = definitionFor(instruction, implementation);
  const inputs: number[] = [];
  const outputs: Register[] = [];
  let branch: LabelOperand | undefined;
  let addressTarget: number | undefined;

  for (let index = 0; index < instruction.operands.length; index++) {
    const operand = instruction.operands[index];
    if (operand.kind === 'label') {
      if (!definition.takesAddress) {
        branch = operand;
        continue;
      }
      if (operand.sub === undefined) addressTarget = operand.target;
    }
    const direction = directionOf(instruction, index);
    if (direction !== 'out' && direction !== 'none') inputs.push(index);
    if ((direction === 'out' || direction === 'inout') && operand.kind === 'register') outputs.push(operand);
  }
  const { form } = instruction.op;
  const isFinal = endsControl(form) || isLocalCall(form);
  return { instruction, definition, inputs, outputs, branch, addressTarget, isFinal };
}

function registersIn(operand: Operand): Register[] {
  if (operand.kind === 'key') return operand.parts.filter((part) => part.kind === 'register');
  return operand.kind === 'register' ? [operand] : [];
}

export function registersRead(step: Step): Register[] {
  return step.inputs.flatMap((index) => registersIn(step.instruction.operands[index]));
}
