// Completes a word that has no dot, colon or quote before it.
import { opNames } from '../../../opcodes/catalogue';
import type { OpForm } from '../../../opcodes/op';
import type { RegisterType } from '../../../syntax/statement';
import type { CursorLine } from '../line-at';
import {
  isInKey,
  type OpenCall,
  openCallIn,
  type OpenInstruction,
  openInstructionIn,
  type Tokens,
} from '../line-shape';
import { accepts, fittingForms, formsOf, writtenOperands } from '../op-forms';
import type { Site } from '../site';
import { quoted } from '../spelling';
import { namesClassAfter } from '../type-places';
import { classNames } from './classes';
import type { Completion } from './item';
import { builtInTypes, keywords, ops } from './language';
import { macroNames } from './macros';
import { labels, namedArguments, subIds, subs, values } from './names';
import { snippets } from './snippets';

const TYPE_KEYWORDS = keywords('int', 'num', 'string', 'pmc');
const DECLARING = new Set(['.local', '.param', '.const', '.globalconst', '.macro_local']);
const TAKING_VALUES = new Set([
  '.lex',
  '.set_arg',
  '.set_return',
  '.set_yield',
  '.invocant',
  '.call',
  '.get_result',
]);
const TAKING_NO_VALUES = new Set([
  '.sub',
  '.pcc_sub',
  '.end',
  '.namespace',
  '.HLL',
  '.loadlib',
  '.include',
  '.annotate',
  '.macro',
  '.macro_const',
  '.endm',
  '.label',
]);

/** A sub of such a name is called in quotes. */
const RESERVED = /^(\$?[INSP]\d+|if|unless|goto|null|int|num|string|pmc)$/;

export function completePlainWord(line: CursorLine, site: Site): Completion[] {
  const { before } = line;
  const first = before.at(0);
  if (first === undefined) return [...statementStarts(site), ...snippets(line, site)];
  const call = openCallIn(before);
  if (call) return inParentheses(call, site);
  if (DECLARING.has(first.text)) return before.length === 1 ? TYPE_KEYWORDS : [];
  if (TAKING_NO_VALUES.has(first.text)) return [];
  if (first.text === '.tailcall') return before.length === 1 ? callees(site) : [];
  if (TAKING_VALUES.has(first.text)) return values(site);
  if (before.at(-1)?.text === 'goto') return jumpTargets(site);
  if (isInKey(before)) return namesClassAfter(before) ? [...classes(site), ...values(site)] : values(site);

  const instruction = openInstructionIn(before);
  const isConditional = first.text === 'if' || first.text === 'unless';
  if (isConditional && !isPasm(site) && instruction?.operands.length === 1) return inCondition(before, site);
  if (
    instruction &&
    !site.values.has(instruction.name) &&
    formsOf(instruction.name, site.analysis).length > 0
  ) {
    return [...operands(instruction, site), ...(namesClassAfter(before) ? classes(site) : [])];
  }
  if (isAfterPlainEquals(before)) return afterEquals(before, site);
  return expectsValue(before) ? values(site) : [];
}

function isPasm({ analysis }: Site): boolean {
  return analysis.program.language === 'pasm';
}

function expectsValue(before: Tokens): boolean {
  const last = before[before.length - 1];
  return last.kind === 'punctuation' && last.text !== ')' && last.text !== ']';
}

function isAfterPlainEquals(before: Tokens): boolean {
  return before.at(-1)?.text === '=' && before.length > 1 && !expectsValue(before.slice(0, -1));
}

function statementStarts(site: Site): Completion[] {
  if (isPasm(site)) return ops(site);
  if (site.sub === undefined && site.macro === undefined && site.isInRootFile) return [];
  return [
    ...values(site, (_, isConstant) => !isConstant),
    ...keywords('goto'),
    ...ops(site),
    ...subsToCall(site),
  ];
}

function subsToCall(site: Site): Completion[] {
  const isBare = (name: string): boolean =>
    /^[a-zA-Z_]\w*$/.test(name) && !RESERVED.test(name) && !site.values.has(name) && !opNames().has(name);
  return subs(site).map((item) => (isBare(item.label) ? item : { ...item, text: quoted(item.label) }));
}

function callees(site: Site): Completion[] {
  return [...values(site, (type) => type === 'P'), ...subsToCall(site)];
}

function jumpTargets(site: Site): Completion[] {
  return [...labels(site), ...macroNames(site, 'label')];
}

function classes(site: Site): Completion[] {
  return [...classNames(site, []), ...builtInTypes()].map((item) => ({ ...item, text: quoted(item.label) }));
}

function inParentheses(call: OpenCall, site: Site): Completion[] {
  if (call.kind === 'flag') {
    if (call.name === 'outer')
      return subIds(site, true).map((item) => ({ ...item, text: quoted(item.label) }));
    return call.name === 'multi' ? [...TYPE_KEYWORDS, ...keywords('_'), ...classes(site)] : [];
  }
  if (call.name === '.macro') return [];
  const argument = call.args[call.args.length - 1];
  if (argument.length > 0) return expectsValue(argument) ? values(site) : [];
  if (call.kind === 'macro') return [...values(site), ...labels(site)];
  if (call.kind === 'results' || call.name === '.get_results')
    return values(site, (_, isConstant) => !isConstant);
  const named = namedArguments(call, site).map((item) => ({ ...item, text: `${quoted(item.label)} => ` }));
  return [...values(site), ...named];
}

function inCondition(before: Tokens, site: Site): Completion[] {
  if (before.length === 1) return [...values(site), ...keywords('null')];
  if (before.length === 2 && before[1].text === 'null')
    return values(site, (type) => type === 'P' || type === 'S');
  return expectsValue(before) ? values(site) : keywords('goto');
}

/** An op may follow only a single variable, and must give its type. */
function afterEquals(before: Tokens, site: Site): Completion[] {
  const target = before[before.length - 2];
  if (target.text === ')') return callees(site);
  if (target.text === ']') return values(site);
  const type = site.typeOfName(target.text);
  const givingOps = ops(site, ({ parameters }) => {
    const result = parameters.at(0);
    if (result === undefined || result.direction === 'in' || result.direction === 'inconst') return false;
    // An operator on PMCs takes its result as a register that it reads.
    const isResult =
      result.direction === 'out' ||
      (parameters.length === 3 && parameters[1].type === 'PMC' && parameters[2].type !== 'LABEL');
    return isResult && (type === undefined || accepts(result, type, false));
  });
  return [...values(site), ...givingOps, ...subsToCall(site)];
}

function operands({ name, operands: written }: OpenInstruction, site: Site): Completion[] {
  const place = written.length - 1;
  if (written[place].length > 0) return [];
  const forms = formsOf(name, site.analysis);
  if (place > 0 && forms.every(takesAnyValues)) return values(site);
  const wanted = fittingForms(forms, written, site).flatMap((form) => writtenOperands(form).at(place) ?? []);
  const fits = (type: RegisterType, isConstant: boolean): boolean =>
    wanted.some((operand) => accepts(operand, type, isConstant));
  return [...values(site, fits), ...(wanted.some(({ type }) => type === 'LABEL') ? jumpTargets(site) : [])];
}

/** An op such as `set_args` declares only its flags, and any number of values follow them. */
function takesAnyValues({ parameters }: OpForm): boolean {
  return parameters.length === 1 && parameters[0].direction === 'inconst' && parameters[0].type === 'PMC';
}
