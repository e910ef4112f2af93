import { openCallIn, openInstructionIn, type Tokens } from './line-shape';

/** By op, the operand that names a class. */
const CLASS_OPERANDS = new Map(
  Object.entries({ new: 1, root_new: 1, subclass: 1, get_class: 1, isa: 2, fetch: 3, vivify: 3 }),
);

/** Whether a string after these tokens names a class. */
export function namesClassAfter(before: Tokens): boolean {
  const call = openCallIn(before);
  if (call) return call.kind === 'flag' && (call.name === 'multi' || call.name === 'instanceof');
  if (before.length === 1 && before[0].text === '.const') return true;
  const instruction = openInstructionIn(before);
  return (
    instruction !== undefined && CLASS_OPERANDS.get(instruction.name) === instruction.operands.length - 1
  );
}
