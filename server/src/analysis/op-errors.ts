// Says why no op fits a statement.
import { findVariant, opNames, variantsNamed } from '../opcodes/catalogue';
import { olderVariantsNamed } from '../opcodes/older-ops';
import type { OpForm, OpParameter, OpVariant } from '../opcodes/op';
import { errorAt } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { Name, Operand } from '../syntax/statement';
import { dividesByZero, fullNameFor } from './op-selection';
import type { Scope } from './scope';
import type { OpOperand } from './steps';
import { TYPE_NAMES, typeOf } from './values';

export const UNKNOWN_OP = 'unknown-op';

const MAX_FORMS_SHOWN = 6;

/** The forms of an op named either way, `add` or `add_i_i`; for an op that Parrot dropped, its old ones. */
export function formsNamed(scope: Scope, name: string): readonly OpForm[] {
  const ofProject = scope.surroundings.projectOps.get(name);
  if (ofProject !== undefined || !opNames().has(name)) return gatherForms(name, ofProject ?? []);
  const forms = standardForms.get(name) ?? gatherForms(name, []);
  standardForms.set(name, forms);
  return forms;
}

const standardForms = new Map<string, readonly OpForm[]>();

function gatherForms(name: string, ofProject: readonly OpVariant[]): OpForm[] {
  const standard = opNames().has(name) ? variantsNamed(name) : [findVariant(name)];
  const variants = [...standard, ...ofProject];
  const current = variants.flatMap((variant) => variant?.form ?? []);
  const forms = current.length > 0 ? current : olderVariantsNamed(name).map(({ variant }) => variant.form);
  return [...new Set(forms)];
}

export function reportUnknownOp(scope: Scope, op: Name, next: Operand | undefined, isPasm: boolean): void {
  const parrotMessage = isPasm
    ? `syntax error, unexpected IDENTIFIER, expecting PARROT_OP ('${op.text}')`
    : `syntax error, unexpected ${parrotToken(scope, next)}, expecting '('${parrotText(next)}`;
  const diagnostic = errorAt(op.origin, UNKNOWN_OP, `There is no op '${op.text}'.`, parrotMessage);
  const { hasUnknownLibrary, isGuessed, projectOps } = scope.surroundings;
  const suggestion = (): string | undefined =>
    scope.suggestions.closestName(op.text, () => [...opNames(), ...projectOps.keys()]);
  // A guess must not turn a plain slip into a warning.
  if (hasUnknownLibrary && !(isGuessed && suggestion() !== undefined)) {
    const message = `'${op.text}' is not a standard op. It may come from a library that is not known here.`;
    scope.diagnostics.push({ ...diagnostic, severity: 'warning', message });
  } else {
    scope.reportMisspelt(diagnostic, suggestion());
  }
}

const LITERAL_TOKENS = { int: 'INTC', num: 'FLOATC', string: 'STRINGC', key: "'['" } as const;

/** What Parrot's parser calls the first token of an operand. */
export function parrotToken(scope: Scope, operand: Operand | undefined): string {
  if (operand === undefined) return "'\\n'";
  if (operand.kind === 'keyed') return parrotToken(scope, operand.base);
  if (operand.kind === 'register') return `${operand.type}REG`;
  if (operand.kind === 'name') return scope.isDeclared(operand.text) ? 'VAR' : 'IDENTIFIER';
  return LITERAL_TOKENS[operand.kind];
}

function parrotText(operand: Operand | undefined): string {
  return operand?.kind === 'name' || operand?.kind === 'register' ? ` ('${operand.text}')` : '';
}

export function opNotFoundInParrot(name: string, operands: readonly OpOperand[]): string {
  return (
    `The opcode '${fullNameFor(name, operands)}' (${name}<${operands.length}>) was not found. ` +
    'Check the type and number of the arguments'
  );
}

export function reportWrongOperands(
  scope: Scope,
  name: string,
  operands: readonly OpOperand[],
  origin: Origin,
): void {
  const parrotMessage = opNotFoundInParrot(name, operands);
  if (dividesByZero(name, operands)) {
    scope.error(origin, 'division-by-zero', 'This divides a constant by zero.', parrotMessage);
    return;
  }
  const given = operands.length === 0 ? 'no operands' : `(${operands.map(describeOperand).join(', ')})`;
  const forms = closestForms(formsNamed(scope, name), operands).map(
    (form) => `(${form.parameters.map(describeParameter).join(', ')})`,
  );
  const more = forms.length > MAX_FORMS_SHOWN ? ` and ${forms.length - MAX_FORMS_SHOWN} more` : '';
  const message = `No form of '${name}' takes ${given}. It takes ${forms.slice(0, MAX_FORMS_SHOWN).join(', ')}${more}.`;
  scope.error(origin, 'wrong-operands', message, parrotMessage);
}

/** The forms of an op, those most like the operands first. */
function closestForms(forms: readonly OpForm[], operands: readonly OpOperand[]): OpForm[] {
  const given = operands.map(describeOperand);
  const difference = ({ parameters }: OpForm): number => {
    const misfits = parameters.filter(({ type }, index) => !given[index]?.startsWith(PARAMETER_NAMES[type]));
    return 2 * Math.abs(parameters.length - operands.length) + misfits.length;
  };
  return forms.toSorted((left, right) => difference(left) - difference(right));
}

const PARAMETER_NAMES = {
  INT: 'int',
  NUM: 'num',
  STR: 'string',
  PMC: 'pmc',
  KEY: '[key]',
  INTKEY: '[int]',
  LABEL: 'label',
} as const;

function describeParameter({ type, direction }: OpParameter): string {
  const name = PARAMETER_NAMES[type];
  if (type !== 'INT' && type !== 'NUM' && type !== 'STR') return name;
  if (direction === 'in') return name;
  return direction === 'inconst' ? `${name} constant` : `${name} variable`;
}

function describeOperand(operand: OpOperand): string {
  switch (operand.kind) {
    case 'label':
    case 'key':
      return operand.kind;
    case 'index':
      return operand.parts.length === 1 && typeOf(operand.parts[0]) === 'I' ? '[int]' : '[key]';
    case 'variable':
      return TYPE_NAMES[operand.type];
    default:
      return `${operand.kind} constant`;
  }
}
