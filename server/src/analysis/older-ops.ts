// Gives a line the meaning that it had in an older Parrot, once no op of Parrot 8 fits it.
import { opNames } from '../opcodes/catalogue';
import { historyOf } from '../opcodes/older/older-op';
import { type OlderOp, olderVariantsNamed, UNSUPPORTED_OPS } from '../opcodes/older-ops';
import { errorAt, NOT_SUPPORTED, portabilityAt, replacement } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import { Span } from '../source/span';
import type { Name, StringLiteral } from '../syntax/statement';
import { isBuiltInTypeName } from '../syntax/type-numbers';
import { rewriteOlderOp } from './older-op-fixes';
import { opNotFoundInParrot } from './op-errors';
import { type ChosenOp, fullNameFor, selectOp } from './op-selection';
import type { OpUse } from './op-use';
import type { Scope } from './scope';
import type { OpOperand, Value } from './steps';
import { asciiString, temporaryOf } from './values';

/** Whether the name is best read as an old op. A library that we can't see may define it anew. */
export function isOlderOp(scope: Scope, name: string, operandCount: number): boolean {
  const variants = olderVariantsNamed(name);
  if (!scope.surroundings.hasUnknownLibrary) return variants.length > 0;
  return variants.some(({ variant }) => variant.form.parameters.length === operandCount);
}

/** Says whether the op is an old one that can't be run, and if so reports it. */
export function reportUnsupportedOp(scope: Scope, op: Name): boolean {
  const advice = UNSUPPORTED_OPS.get(op.text);
  if (advice === undefined || scope.surroundings.hasUnknownLibrary) return false;
  const message = `The old op '${op.text}' is not supported. ${advice}`;
  scope.diagnostics.push(errorAt(op.origin, NOT_SUPPORTED, message, 'syntax error'));
  return true;
}

/** The ops that carry out an old form, which is reported. Undefined means that no old form fits. */
export function selectOlderOp(
  scope: Scope,
  use: OpUse,
  operands: readonly OpOperand[],
): ChosenOp[] | undefined {
  const fullName = fullNameFor(use.name, operands);
  const found = olderVariantsNamed(use.name).find(({ variant }) => variant.fullName === fullName);
  if (found === undefined) return undefined;
  const { older, variant } = found;
  const takesLabel = variant.form.parameters.some(({ type }) => type === 'LABEL');
  if (takesLabel !== operands.some(({ kind }) => kind === 'label')) return undefined;
  const chosen = older.becomes ? modernOps(older.becomes, operands, use.origin) : [{ op: variant, operands }];
  if (chosen === undefined) return undefined;

  const isStillAnOp = opNames().has(use.name);
  const parrotMessage = isStillAnOp ? opNotFoundInParrot(use.name, operands) : 'syntax error';
  const subject = isStillAnOp ? `this form of '${use.name}'` : `'${use.name}'`;
  const fix = rewriteOlderOp(scope, use, older);
  const message = `${historyOf(subject, older.era)} ${adviceFor(older)}`;
  scope.diagnostics.push({ ...portabilityAt(use.nameOrigin, message, fix), parrotMessage });
  return chosen;
}

export function adviceFor({ advice, becomes = [] }: OlderOp): string {
  const withLetters = (line: string): string =>
    line.replace(/\$(\d)/g, (_match, position: string) => 'abcde'[Number(position) - 1]);
  return advice ?? `It wants: ${becomes.map(withLetters).join('; ')}`;
}

function modernOps(
  lines: readonly string[],
  operands: readonly OpOperand[],
  origin: Origin,
): ChosenOp[] | undefined {
  const first = operands.at(0);
  const type = first?.kind === 'variable' ? first.type : 'P';
  const temporary = temporaryOf(type, origin);
  const operandFor = (word: string): OpOperand => {
    if (word === '$T') return temporary;
    if (!word.includes('$')) return { kind: 'int', value: Number(word), origin };
    const operand = operands[Number(word.replace(/\D/g, '')) - 1];
    if (operand.kind === 'index') return operand.parts[0];
    // The forms that put an operand in brackets take only a string there.
    return word.startsWith('[') ? { kind: 'key', parts: [operand as Value] } : operand;
  };
  const chosen: ChosenOp[] = [];
  for (const line of lines) {
    const [name, ...words] = line.split(/,? /);
    const ops = selectOp(name, words.map(operandFor), origin);
    if (ops === undefined) return undefined;
    chosen.push(...ops);
  }
  return chosen;
}

/** `new Hash`, where the word is not declared. */
export function bareTypeName(scope: Scope, use: OpUse, word: Name): StringLiteral | undefined {
  if (use.name !== 'new' || word !== use.operands[1] || !isBuiltInTypeName(word.text)) return undefined;
  return quoteWord(scope, word, 'type', `undefined identifier '${word.text}'`);
}

/** `object.name()`, where the name is not declared. */
export function bareMethodName(scope: Scope, word: Name): StringLiteral {
  return quoteWord(scope, word, 'method', `Bareword method name '${word.text}' not allowed in PIR`);
}

function quoteWord(scope: Scope, word: Name, what: string, parrotMessage: string): StringLiteral {
  const { text, origin } = word;
  if (!scope.isExcused(text) && !scope.mayLackDefinitions) {
    // Another caller of a macro may declare the word.
    const isPlain = origin instanceof Span && origin.text === text && origin.expansion?.kind !== 'macro';
    const fix = isPlain ? replacement(origin, `'${text}'`) : undefined;
    const message = `'${text}' is not declared, so it is read as the name of a ${what}. Parrot 8 wants it in quotes.`;
    scope.diagnostics.push({ ...portabilityAt(origin, message, fix), parrotMessage });
  }
  return asciiString(text, origin);
}
