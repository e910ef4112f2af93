// Completes what stands between quotes.
import { opLibraries } from '../../../opcodes/catalogue';
import { VTABLE_NAMES } from '../../../opcodes/vtable-names';
import { PMC_TYPES } from '../../reference/pmc-types';
import type { CursorLine } from '../line-at';
import { type OpenCall, openCallIn, openInstructionIn, type Tokens, unquoted } from '../line-shape';
import type { Site } from '../site';
import { attributePlaceAfter, classPartsBefore, namesClassAfter } from '../type-places';
import { attributes, classNames, methods } from './classes';
import type { Completion } from './item';
import { builtInTypes, keywords } from './language';
import { lexicals, namedArguments, subIds, subs } from './names';
import { includePaths, libraryPaths } from './paths';

export function completeString({ before, word }: CursorLine, site: Site): Completion[] {
  const first = before.at(0)?.text;
  if (first === undefined || (first === '.tailcall' && before.length === 1)) return subs(site);
  if (first === '.include') return includePaths(word.text, site);
  if (first === '.loadlib') return libraries();
  if (first === '.annotate') return before.length === 1 ? keywords('file', 'line') : [];
  if (before.at(-1)?.text === '.' && word.isAttached) return methods(site, before.at(-2)?.text);
  if (namesClassAfter(before)) return classesAfter(before, site);
  if (first === '.const')
    return before[1].kind === 'string' && unquoted(before[1]) === 'Sub' ? subIds(site, false) : [];

  const call = openCallIn(before);
  if (call) return inParentheses(call, before, site);
  if (before.at(-1)?.text === '=' && before.at(-2)?.text === ')') return subs(site);
  return asOperand(before, word.text, site);
}

function libraries(): Completion[] {
  const ofTypes = [...PMC_TYPES.values()].flatMap(({ library }) => library ?? []);
  return [...opLibraries(), ...ofTypes].map((label) => ({ label, kind: 'library' }));
}

function classesAfter(before: Tokens, site: Site): Completion[] {
  const parents = classPartsBefore(before);
  return [...(parents.length === 0 ? builtInTypes() : []), ...classNames(site, parents)];
}

function inParentheses(call: OpenCall, before: Tokens, site: Site): Completion[] {
  if (call.kind !== 'flag') return call.args.at(-1)?.length === 0 ? namedArguments(call, site) : [];
  if (call.name === 'vtable') return keywords(...VTABLE_NAMES);
  if (call.name === 'outer') return subIds(site, true);
  const outer = call.name === 'named' ? openCallIn(before.slice(0, call.before.length)) : undefined;
  return outer ? namedArguments(outer, site) : [];
}

function asOperand(before: Tokens, typed: string, site: Site): Completion[] {
  const instruction = openInstructionIn(before);
  if (instruction === undefined) return [];
  const { name, operands } = instruction;
  const attributePlace = attributePlaceAfter(before);
  if (attributePlace) return attributes(site, attributePlace);
  if (name === 'load_bytecode') return libraryPaths(typed, site);
  if (name === 'find_lex' || (name === 'store_lex' && operands.length === 1)) return lexicals(site);
  if (name === 'find_name' || name === 'find_sub_not_null') return subs(site);
  if (name === 'get_global' && operands.length === 2 && operands[1].length === 0) return subs(site);
  if ((name === 'can' || name === 'find_method') && operands.length === 3)
    return methods(site, operands[1].at(0)?.text);
  return [];
}
