import type { OpVariant } from '../opcodes/op';
import { SIGNATURE_OPS } from '../opcodes/signature-ops';
import type { RegisterType } from '../unit/operand';
import { REGISTER_TYPES } from './format';

export interface OperandShape {
  readonly type: RegisterType;
  readonly isConstant: boolean;
  readonly isLabel: boolean;
}

/** How an op lies in the code. */
export interface OpShape {
  readonly op: OpVariant;
  readonly operands: readonly OperandShape[];
  /** The values that its signature lists follow its operands. */
  readonly hasSignature: boolean;
  readonly isReceiving: boolean;
  /** The word offset of its label operand, or 0 if it has none. */
  readonly labelPosition: number;
}

const knownShapes = new Map<OpVariant, OpShape>();

export function shapeOf(op: OpVariant): OpShape {
  let shape = knownShapes.get(op);
  if (shape === undefined) knownShapes.set(op, (shape = newShape(op)));
  return shape;
}

function newShape(op: OpVariant): OpShape {
  const { name, parameters } = op.form;
  const operands = parameters.map(({ type }, index) => {
    const isConstant = op.isConstant[index];
    return { type: REGISTER_TYPES[type], isConstant, isLabel: isConstant && type === 'LABEL' };
  });
  return {
    op,
    operands,
    hasSignature: SIGNATURE_OPS.has(name),
    isReceiving: name.startsWith('get_'),
    labelPosition: 1 + operands.findIndex(({ isLabel }) => isLabel),
  };
}
