// Subs, global variables and lexicals that nothing defines.
import type { CallStep, OpStep } from '../../analysis/steps';
import type { SubBody } from '../../analysis/sub-body';
import type { Diagnostic } from '../../source/diagnostic';
import { Span } from '../../source/span';
import { type Text, textAt } from '../model/constants';
import { searchPathOf } from '../model/namespaces';
import { PMC_TYPES } from '../reference/pmc-types';
import { isResultTested } from './next-use';
import type { CheckedStep } from './site';

const ENTRY_WARNINGS = { sub: { code: 'unknown-sub' }, global: { code: 'unknown-global' } };

type Paths = readonly (readonly string[])[];

/** The sub and each sub around it. They are not whole if one of them is broken, or is not in the program. */
function subsAround({ at, model }: CheckedStep): { bodies: SubBody[]; isWhole: boolean } {
  const bodies: SubBody[] = [];
  const chain = new Set([at.sub.analysed]);
  let isWhole = true;
  for (const sub of chain) {
    if (sub === undefined) continue;
    bodies.push(sub.body);
    const outer = model.analysis.subIndex.outerOf(sub);
    isWhole &&= sub.body.isWhole && (outer !== undefined || sub.body.header.outer === undefined);
    chain.add(outer);
  }
  return { bodies, isWhole };
}

function lexicalsAround(site: CheckedStep): string[] {
  return subsAround(site).bodies.flatMap(({ lexicals }) => [...lexicals.keys()]);
}

/** A name without quotes may be meant as that of a variable which holds the sub. */
function variablesBeside({ at, judge, step }: CheckedStep): string[] {
  const name = step.kind === 'call' && step.callee.kind === 'subReference' ? step.callee.name : undefined;
  if (!(name?.origin instanceof Span) || name.origin.text !== name.value) return [];
  const symbols = at.sub.analysed?.body.symbols ?? [];
  judge.countSearch(symbols.length);
  return symbols.flatMap((symbol) => (symbol.kind === 'variable' && symbol.type === 'P' ? symbol.name : []));
}

function whereElse({ model }: CheckedStep, name: string, paths: Paths): string {
  const isHidden = model.analysis.subIndex
    .named(name)
    .some(({ index }) => model.own.subs[index].namespace.join() === paths[0].join());
  if (isHidden) return ' A method or an :anon sub is not in its namespace, unless it has :nsentry.';
  return model.knowledge.namespaces.anywhere(name).length > 0
    ? ' Another namespace has one of that name.'
    : '';
}

function checkEntry(
  site: CheckedStep,
  name: Text,
  paths: Paths,
  what: 'sub' | 'global',
): Diagnostic | undefined {
  const { at, judge, model } = site;
  const { namespaces, importsNames, open, lexicalNames } = model.knowledge;
  const isByName = paths.length > 1;
  if (namespaces.find(paths, name.value) !== undefined || namespaces.unplaced.has(name.value))
    return undefined;
  if (isByName && lexicalNames.has(name.value)) return undefined;
  // Each built-in type has a namespace, which holds its methods, and `MULTI` holds the operators.
  if (
    !isByName &&
    [name.value, paths[0].at(-1) ?? ''].some((each) => PMC_TYPES.has(each) || each === 'MULTI')
  )
    return undefined;
  const isDefinedElsewhere = namespaces.anywhere(name.value).length > 0;
  const mayBeImported = importsNames || open.has('global');
  if (mayBeImported && (isDefinedElsewhere || judge.isSpelledAsData(name.value))) return undefined;

  const candidates = (): string[] => [
    ...variablesBeside(site),
    ...paths.flatMap((path) => [...namespaces.entriesIn(path).keys()]),
    ...(isByName ? lexicalsAround(site) : []),
    ...(mayBeImported ? namespaces.allNames() : []),
  ];
  const place = paths[0].length > 1 ? `[${paths[0].slice(1).join(';')}]` : 'the root namespace';
  return judge.report({
    at,
    name,
    code: ENTRY_WARNINGS[what].code,
    message: `Nothing defines a ${what} '${name.value}' in ${place}.${whereElse(site, name.value, paths)}`,
    candidates,
    mayBeDefined: open.has('global'),
  });
}

function checkSubName(site: CheckedStep, name: Text): Diagnostic | undefined {
  const { sub } = site.at;
  if (sub.module.subNamed(name.value, sub) !== undefined) return undefined;
  return checkEntry(site, name, searchPathOf(sub), 'sub');
}

export function checkCalledSub(site: CheckedStep<CallStep>): Diagnostic | undefined {
  const { callee } = site.step;
  return callee.kind === 'subReference' && callee.usedAs === 'call'
    ? checkSubName(site, callee.name)
    : undefined;
}

/** All but `find_sub_not_null` give null for a name that is not there, which a program may well test for. */
export function checkFetchedGlobal(site: CheckedStep<OpStep>): Diagnostic | undefined {
  const { at, model, step } = site;
  const { name: opName } = step.op.form;
  const name = step.operands.at(-1);
  if (name?.kind !== 'string') return undefined;
  const key = step.operands.length === 3 ? step.operands[1] : undefined;
  const namespace = model.inference.namespaceAt(at, opName, key);
  const paths = opName.startsWith('find_') ? searchPathOf(at.sub) : namespace && [namespace];
  if (paths === undefined) return undefined;
  if (opName === 'find_sub_not_null') return checkEntry(site, name, paths, 'sub');
  const warning = checkEntry(site, name, paths, 'global');
  return warning && !isResultTested(site) ? warning : undefined;
}

export function checkLexical(site: CheckedStep<OpStep>): Diagnostic | undefined {
  const { at, judge, model, step } = site;
  const isStore = step.op.form.name === 'store_lex';
  const name = textAt(at, step.operands[isStore ? 0 : 1]);
  const { analysed } = at.sub;
  if (name === undefined || analysed === undefined) return undefined;
  if (model.analysis.subIndex.findLexical(name.value, analysed) !== undefined) return undefined;
  if (!isStore && isResultTested(site)) return undefined;

  const { bodies, isWhole } = subsAround(site);
  const { lexicalNames, mapsTypes, open } = model.knowledge;
  const isInOtherSub = lexicalNames.has(name.value);
  // A language's own LexPad may take any name, and code that loads this file may give its subs an outer one.
  const isAlone =
    bodies.every(({ lexicals }) => lexicals.size === 0) || analysed.hll.toLowerCase() !== 'parrot';
  const mayBeDefined = !isWhole || mapsTypes || open.has('lexical') || (open.has('global') && isAlone);
  if (isInOtherSub && mayBeDefined) return undefined;
  const elsewhere = isInOtherSub ? ' Another sub does, and is not an :outer of this one.' : '';
  return judge.report({
    at,
    name,
    code: 'unknown-lexical',
    message: `Neither this sub nor an outer one has a lexical '${name.value}'.${elsewhere}`,
    candidates: () => lexicalsAround(site),
    mayBeDefined,
  });
}
