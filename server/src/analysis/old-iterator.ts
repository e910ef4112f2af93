// `new 'Iterator', aggregate`, which Parrot 8 compiles and then throws on.
import type { OlderOp } from '../opcodes/older-ops';
import { runTimePortabilityAt } from '../source/diagnostic';
import { rewriteOlderOp } from './older-op-fixes';
import { type ChosenOp, selectOp } from './op-selection';
import type { OpUse } from './op-use';
import type { Scope } from './scope';
import type { OpOperand } from './steps';
import { plainTypeName } from './values';

const AS_ITER: Pick<OlderOp, 'becomes'> = { becomes: ['iter $1, $3'] };

/** The `iter` that such a line means, which is reported. Undefined for any other line. */
export function selectOldIterator(
  scope: Scope,
  use: OpUse,
  operands: readonly OpOperand[],
): ChosenOp[] | undefined {
  if (use.name !== 'new' || operands.length !== 3) return undefined;
  const [result, type, aggregate] = operands;
  // Another language may have a class of this name, so there the VM decides.
  if (plainTypeName(type) !== 'Iterator' || scope.surroundings.hll !== 'parrot') return undefined;
  // Parrot 8's tests demand the error for a key in PASM.
  if (scope.isPasm && type.kind === 'key') return undefined;
  const chosen = selectOp('iter', [result, aggregate], use.origin);
  if (chosen === undefined) return undefined;
  const message = "Parrot 8 throws when an Iterator is made with 'new'. It wants: iter a, b";
  scope.diagnostics.push(runTimePortabilityAt(use.nameOrigin, message, rewriteOlderOp(scope, use, AS_ITER)));
  return chosen;
}
