// `set_args` and its kin, written as ops: a string of flags, and then the values.
import { coreVariant } from '../opcodes/catalogue';
import { parseIntegerList } from '../opcodes/integer-list';
import type { OpUse } from './op-use';
import type { Scope } from './scope';
import type { KeyValue, OpOperand, Value } from './steps';

/** PDD03's flag for the name of a named value. */
const NAMED_FLAG = 0x200;

export function analyseSignatureOp(
  scope: Scope,
  { name, origin }: OpUse,
  operands: readonly OpOperand[],
): void {
  const [signature, ...rest] = operands;
  const flags =
    operands.length > 0 && signature.kind === 'string' ? parseIntegerList(signature.value) : undefined;
  if (flags === undefined) {
    const message = `'${name}' starts with a string that has the flags of each value, such as "0, 0x20".`;
    const parrotMessage =
      operands.length === 0
        ? `The opcode '${name}' needs arguments`
        : 'invalid number in FixedIntegerArray initialization';
    scope.error(origin, 'bad-signature', message, parrotMessage);
    return;
  }
  const values = rest.filter((operand): operand is Value | KeyValue => operand.kind !== 'label');
  if (flags.length !== values.length) {
    const message = `The signature has flags for ${flags.length}, but the number of values is ${values.length}.`;
    const parrotMessage = `syntax error: parameter count mismatch in '${name}' -- have ${values.length}, want ${flags.length}`;
    scope.error(origin, 'bad-signature', message, parrotMessage);
    return;
  }
  const isName = (index: number): boolean => (flags[index] & NAMED_FLAG) !== 0;
  const constant = values.find((value, index) => value.kind !== 'variable' && !isName(index));
  if (constant !== undefined && name.startsWith('get_')) {
    const text = 'value' in constant ? constant.value : '[]';
    const parrotMessage = `e_pbc_emit: constant argument '${text}' in get param/result`;
    scope.error(
      origin,
      'assignment-to-constant',
      `'${name}' can't put a value into a constant.`,
      parrotMessage,
    );
    return;
  }
  scope.steps.push({ kind: 'signature', op: coreVariant(`${name}_pc`), flags, values, origin });
}
