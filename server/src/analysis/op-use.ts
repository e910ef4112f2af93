// Turns one use of an op, whatever its spelling, into steps.
import { findVariant, opNames, variantsNamed } from '../opcodes/catalogue';
import { trueDirection } from '../opcodes/effects';
import type { OpVariant } from '../opcodes/op';
import { portabilityAt } from '../source/diagnostic';
import { parseIntegerList } from '../opcodes/integer-list';
import type { Origin } from '../source/origin';
import type { Key, Name, Operand } from '../syntax/statement';
import { addLoadlib } from './older-op-fixes';
import { bareTypeName, selectOlderOp } from './older-ops';
import { formsNamed, opNotFoundInParrot, reportWrongOperands } from './op-errors';
import { type ChosenOp, coreVariant, selectAmong, selectOp } from './op-selection';
import type { Scope } from './scope';
import type { KeyValue, OpOperand, Value } from './steps';
import { allResolved, typeOf } from './values';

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

const SIGNATURE_OPS = new Set(['set_args', 'get_params', 'set_returns', 'get_results']);

/** PDD03's flag for the name of a named value. */
const NAMED_FLAG = 0x200;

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
    if (use.name.startsWith('get_'))
      for (const operand of operands) markWritten(scope, firstOccurrence, operand, 'write');
    return;
  }
  const chosen =
    selectOp(use.name, operands, use.origin) ??
    selectAmong(scope.surroundings.projectOps.get(use.name), operands, use.origin) ??
    selectOlderOp(scope, use, operands);
  if (chosen === undefined) {
    reportWrongOperands(scope, use.name, operands, use.origin);
    return;
  }
  for (const { op, operands } of chosen) {
    const { name: writtenName, nameOrigin, origin } = use;
    scope.steps.push({ kind: 'op', op, operands, writtenName, nameOrigin, origin });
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
function markWritten(scope: Scope, from: number, operand: OpOperand, role: 'write' | 'update'): void {
  const { occurrences } = scope;
  for (let index = from; index < occurrences.length; index++) {
    const { symbol, origin } = occurrences[index];
    if (symbol !== operand) continue;
    occurrences[index] = { symbol, role, origin };
    return;
  }
}

function checkChosenOp(scope: Scope, use: OpUse, { op, operands }: ChosenOp): void {
  if (!isLoaded(scope, op) && !scope.surroundings.hasMissingInclude) {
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

function resolveOperands(scope: Scope, use: OpUse): (OpOperand | undefined)[] {
  const operands: (OpOperand | undefined)[] = [];
  for (const operand of use.operands) {
    if (operand.kind === 'keyed')
      operands.push(scope.value(operand.base), resolveKey(scope, operand.key, 'index'));
    else if (operand.kind === 'key') operands.push(resolveLoneKey(scope, operand));
    else if (operand.kind === 'name' && use.isSpelledOut)
      operands.push(resolveWord(scope, use, operand, operands));
    else operands.push(scope.value(operand));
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
  if (key.parts.length === 0) {
    return scope.error(
      key.origin,
      'bad-key',
      'A key needs at least one part.',
      "syntax error, unexpected ']'",
    );
  }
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

function analyseSignatureOp(scope: Scope, { name, origin }: OpUse, operands: readonly OpOperand[]): void {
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
