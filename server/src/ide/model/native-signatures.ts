// Finds the signature strings that a program gives to native calls. No library is looked at.
import type { OpStep } from '../../analysis/steps';
import { type AnyOperand, type Text, textAt } from './constants';
import type { Point } from './code-module';
import type { ProgramModel } from './program-model';

export interface GivenSignature {
  readonly kind: 'function' | 'callback';
  readonly text: Text;
}

const SIGNATURE_POSITION = 3;

/** The operand that may be a signature: the last of `dlfunc` or `new_callback`, or the key in `nci[key] = pointer`. */
export function signatureOperandOf({ op, operands }: OpStep): AnyOperand {
  const { name, id } = op.form;
  if (name === 'dlfunc' || name === 'new_callback') return operands.at(SIGNATURE_POSITION);
  const key = operands.at(1);
  return id === 'set_p_k_p' && key?.kind === 'index' && key.parts.length === 1 ? key.parts[0] : undefined;
}

/** Undefined unless the step takes a signature, and its text is known. */
export function signatureAt(model: ProgramModel, at: Point, step: OpStep): GivenSignature | undefined {
  const text = textAt(at, signatureOperandOf(step));
  if (text === undefined) return undefined;
  const { name } = step.op.form;
  if (name === 'new_callback') return { kind: 'callback', text };
  const isFunction =
    name === 'dlfunc' ||
    model.inference.typesAt(at, step.operands[0])?.every(({ className }) => className === 'NCI');
  return isFunction ? { kind: 'function', text } : undefined;
}
