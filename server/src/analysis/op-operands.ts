// Resolves the names and keys among an op's operands.
import type { Key, Name } from '../syntax/statement';
import { bareTypeName } from './older-ops';
import { formsNamed, opNotFoundInParrot } from './op-errors';
import { selectOp } from './op-selection';
import type { OpUse } from './op-use';
import type { Scope } from './scope';
import type { KeyValue, OpOperand, Value } from './steps';
import { allResolved, typeOf } from './values';

export function resolveOperands(scope: Scope, use: OpUse): (OpOperand | undefined)[] {
  const operands: (OpOperand | undefined)[] = [];
  for (const operand of use.operands) {
    if (operand.kind === 'keyed') {
      operands.push(scope.value(operand.base), resolveKey(scope, operand.key, 'index'));
    } else if (operand.kind === 'key') {
      operands.push(resolveLoneKey(scope, operand));
    } else if (operand.kind === 'name' && use.isSpelledOut) {
      operands.push(resolveWord(scope, use, operand, operands));
    } else {
      operands.push(scope.value(operand));
    }
  }
  if (use.label !== undefined) operands.push(scope.label(use.label));
  return operands;
}

/** Among an op's operands, a word is a variable, a constant or a label. */
function resolveWord(
  scope: Scope,
  use: OpUse,
  word: Name,
  earlier: readonly (OpOperand | undefined)[],
): OpOperand | undefined {
  const position = earlier.length;
  if (scope.meansLabel(word.text)) {
    const forms = formsNamed(scope, use.name);
    const takesLabelHere = forms.some(({ parameters }) => parameters[position]?.type === 'LABEL');
    // With an operand left out, the label comes early: the count is at fault, not the name.
    const isEarlyLabel =
      word === use.operands.at(-1) && forms.some(({ parameters }) => parameters.at(-1)?.type === 'LABEL');
    if (takesLabelHere || isEarlyLabel) return scope.label(word);
  }
  if (scope.isDeclared(word.text)) return scope.value(word);
  return (
    bareTypeName(scope, use, word) ?? scope.undefinedName(word, undefinedInParrot(scope, use, word, earlier))
  );
}

/** Parrot takes an undeclared last operand for a label, and so first looks for an op with an integer there. */
function undefinedInParrot(
  scope: Scope,
  use: OpUse,
  word: Name,
  earlier: readonly (OpOperand | undefined)[],
): string {
  const isLast = word === use.operands.at(-1) && use.label === undefined;
  if (isLast && allResolved(earlier)) {
    const operands: OpOperand[] = [...earlier, { kind: 'int', value: 1, origin: word.origin }];
    if (selectOp(use.name, operands, use.origin) === undefined) return opNotFoundInParrot(use.name, operands);
  }
  return `undefined identifier '${word.text}'`;
}

/** To Parrot, brackets around one of the sub's own names make no key: `new [$S0]` is `new $S0`. */
function resolveLoneKey(scope: Scope, key: Key): KeyValue | Value | undefined {
  const part = key.parts.length === 1 ? key.parts[0] : undefined;
  if (part?.kind !== 'register' && part?.kind !== 'name') return resolveKey(scope, key, 'key');
  const symbol = scope.lookUp(part.text);
  return symbol?.kind === 'constant' && symbol.isGlobal ? resolveKey(scope, key, 'key') : scope.value(part);
}

function resolveKey(scope: Scope, key: Key, kind: KeyValue['kind']): KeyValue | undefined {
  const parts = key.parts.map((written) => {
    const part = scope.value(written);
    if (part === undefined || typeOf(part) !== 'N') return part;
    const parrotMessage =
      part.kind === 'variable'
        ? "build_key: wrong register set 'N' (78) in keyed access. Expects one of 'I', 'S' or 'P'"
        : 'build_key: unknown set';
    return scope.error(
      written.origin,
      'bad-key',
      'A key is an int, a string or a pmc, not a num.',
      parrotMessage,
    );
  });
  return allResolved(parts) ? { kind, parts } : undefined;
}
