// An op's forms as a programmer writes them, and which of them fit the operands written so far.
import type { Analysis } from '../../analysis/analysis';
import { findVariant, opNames, variantsNamed } from '../../opcodes/catalogue';
import { describeOp, operandNames } from '../../opcodes/descriptions';
import { historyOf } from '../../opcodes/older/older-op';
import { type OlderOp, olderVariantsNamed, UNSUPPORTED_OPS } from '../../opcodes/older-ops';
import type { OperandType, OpForm, OpParameter } from '../../opcodes/op';
import type { RegisterType } from '../../syntax/statement';
import { code, type Documentation, markdown, plainText } from './documentation';
import type { Tokens } from './line-shape';
import type { Site } from './site';

/** A key is part of the operand that it indexes. */
export interface WrittenOperand extends OpParameter {
  readonly key: OperandType | undefined;
  /** Such as `out int result`. */
  readonly label: string;
}

/** For native values, these comparisons are compiled with their operands swapped. */
const MIRRORS = new Map(Object.entries({ gt: 'lt', ge: 'le', isgt: 'islt', isge: 'isle' }));

const TYPE_WORDS: Record<OperandType, string> = {
  INT: 'int',
  NUM: 'num',
  STR: 'string',
  PMC: 'pmc',
  KEY: 'key',
  INTKEY: 'int',
  LABEL: 'label',
};
const DIRECTION_WORDS: Record<OpParameter['direction'], string> = {
  in: '',
  invar: '',
  inconst: 'const ',
  out: 'out ',
  inout: 'inout ',
};
const OPERAND_TYPES: Record<RegisterType, OperandType> = { I: 'INT', N: 'NUM', S: 'STR', P: 'PMC' };

const formsByName = new Map<string, readonly OpForm[]>();
const operandsByForm = new WeakMap<OpForm, readonly WrittenOperand[]>();

function catalogueForms(name: string): readonly OpForm[] {
  if (!opNames().has(name)) return [];
  const forms = formsByName.get(name) ?? [...new Set(variantsNamed(name).map(({ form }) => form))];
  formsByName.set(name, forms);
  return forms;
}

/** For an old op, the forms that it had. A variant's full name gives its one form. */
export function formsOf(name: string, { projectOps }: Analysis): OpForm[] {
  const mirrored = catalogueForms(MIRRORS.get(name) ?? '')
    .filter(({ parameters }) => parameters.every(({ type }) => type !== 'PMC'))
    .map((form) => ({ ...form, name }));
  const ofProject = projectOps.map(({ form }) => form).filter((form) => form.name === name);
  const forms = [...mirrored, ...catalogueForms(name), ...ofProject];
  if (forms.length > 0) return forms;
  const variant = findVariant(name);
  return variant ? [variant.form] : [...new Set(olderVariantsNamed(name).map((older) => older.variant.form))];
}

export function writtenOperands(form: OpForm): readonly WrittenOperand[] {
  const operands = operandsByForm.get(form) ?? mergeKeys(form);
  operandsByForm.set(form, operands);
  return operands;
}

function mergeKeys(form: OpForm): WrittenOperand[] {
  const isKey = (parameter: OpParameter | undefined): boolean =>
    parameter?.type === 'KEY' || parameter?.type === 'INTKEY';
  const names = operandNames(form);
  const operands: WrittenOperand[] = [];
  form.parameters.forEach((parameter, index) => {
    if (index > 0 && isKey(parameter)) return;
    const next = form.parameters.at(index + 1);
    const key = isKey(next) ? next?.type : undefined;
    const direction = parameter.type === 'LABEL' ? '' : DIRECTION_WORDS[parameter.direction];
    const words = `${direction}${TYPE_WORDS[parameter.type]} ${names?.[operands.length] ?? ''}`.trim();
    operands.push({ ...parameter, key, label: key ? `${words}[${TYPE_WORDS[key]}]` : words });
  });
  return operands;
}

export function formText(form: OpForm): string {
  const labels = writtenOperands(form).map(({ label }) => label);
  return `${form.name} ${labels.join(', ')}`.trim();
}

/** What the op does; for an old one, what to write now. */
export function opDocumentation(name: string, { projectOps }: Analysis): Documentation {
  const ofProject = projectOps.filter(({ form }) => form.name === name).map(({ description }) => description);
  const description = describeOp(name);
  const own = [
    ...(description ? [markdown(description)] : []),
    ...[...new Set(ofProject)].filter(Boolean).map(plainText),
  ];
  if (description !== undefined || ofProject.length > 0) return own;
  const advice = UNSUPPORTED_OPS.get(name);
  if (advice !== undefined) return [plainText(`An old op, which is not supported. ${advice}`)];
  return [...new Set(olderVariantsNamed(name).map(({ older }) => older))].flatMap(olderOpDocumentation);
}

export function olderOpDocumentation({ name, era, forms, advice, becomes = [] }: OlderOp): Documentation {
  const letters = Array.from('abcde').slice(0, forms[0].split(',').filter(Boolean).length);
  const history = historyOf(`\`${[name, letters.join(', ')].join(' ').trim()}\``, era);
  if (advice !== undefined) return [markdown(history), plainText(advice)];
  const withLetters = (line: string): string =>
    line.replace(/\$(\d)/g, (_, place: string) => letters[Number(place) - 1]);
  return [markdown(`${history} Write:`), code(becomes.map(withLetters).join('\n'))];
}

/** An int may stand for a num that is only read. */
export function accepts(operand: OpParameter, type: RegisterType, isConstant: boolean): boolean {
  if (operand.type === 'LABEL') return operand.direction !== 'inconst' && type === 'I' && !isConstant;
  const { direction } = operand;
  const fitsDirection = isConstant ? direction === 'in' || direction === 'inconst' : direction !== 'inconst';
  if (!fitsDirection) return false;
  return (
    operand.type === OPERAND_TYPES[type] ||
    (operand.type === 'NUM' && type === 'I' && operand.direction === 'in')
  );
}

/** The forms that have room for these operands, the last of which may be unfinished. */
export function fittingForms(forms: readonly OpForm[], written: readonly Tokens[], site: Site): OpForm[] {
  const isEmpty = written.length === 1 && written[0].length === 0;
  return forms.filter((form) => {
    const operands = writtenOperands(form);
    if (operands.length < written.length) return isEmpty;
    return written.every((tokens, index) =>
      fits(operands[index], tokens, site, index === written.length - 1),
    );
  });
}

function fits(operand: WrittenOperand, tokens: Tokens, site: Site, isUnfinished: boolean): boolean {
  const first = tokens.at(0);
  if (first === undefined) return true;
  if (first.text === '[') return operand.type === 'PMC' && operand.key === undefined;
  const isKeyed = tokens.at(1)?.text === '[';
  if (isKeyed !== (operand.key !== undefined) && (isKeyed || !isUnfinished)) return false;
  if (first.kind === 'string' || first.kind === 'heredoc') return accepts(operand, 'S', true);
  if (first.kind === 'number')
    return accepts(operand, /^[-+]?(\d+$|0[xob])/i.test(first.text) ? 'I' : 'N', true);
  const type = site.typeOfName(first.text);
  return type === undefined || accepts(operand, type, site.values.get(first.text)?.kind === 'constant');
}
