// Completes what is built into the language: directives, flags, ops and types.
import { opNames } from '../../../opcodes/catalogue';
import { describeOp } from '../../../opcodes/descriptions';
import type { OpForm } from '../../../opcodes/op';
import { DIRECTIVE_TABLE, type DirectivePlace } from '../../reference/directives';
import { FLAG_TABLE, type FlagOwner } from '../../reference/flags';
import { PMC_TYPES } from '../../reference/pmc-types';
import { markdown } from '../documentation';
import type { Tokens } from '../line-shape';
import { formsOf, formText, opDocumentation } from '../op-forms';
import type { Site } from '../site';
import { lineAtTop } from './added-line';
import type { Completion } from './item';

const PASM_DIRECTIVES = new Set([
  '.pcc_sub',
  '.lex',
  '.const',
  '.namespace',
  '.HLL',
  '.loadlib',
  '.include',
  '.macro',
  '.macro_const',
]);

export function keywords(...labels: string[]): Completion[] {
  return labels.map((label) => ({ label, kind: 'keyword' }));
}

export function directives(site: Site): Completion[] {
  const isPasm = site.analysis.program.language === 'pasm';
  const isInMacro = site.macro !== undefined;
  // A sub that lacks its `.end` may cover lines that were meant to be outside it.
  const mayBeOutside = site.sub?.section?.end === undefined;
  const fits = (name: string, place: DirectivePlace): boolean => {
    if (place === 'macro') return isInMacro;
    if (isPasm) return PASM_DIRECTIVES.has(name);
    if (name === '.pcc_sub') return false;
    return isInMacro || place === 'anywhere' || (place === 'sub' ? site.sub !== undefined : mayBeOutside);
  };
  return [...DIRECTIVE_TABLE]
    .filter(([name, { place }]) => fits(name, place))
    .map(([label, { usage, text }]) => ({
      label,
      kind: 'directive',
      detail: usage,
      documentation: [markdown(text)],
    }));
}

/** The flags of a sub or parameter, except those already on the line. */
export function flags(owner: FlagOwner | undefined, before: Tokens): Completion[] {
  if (owner === undefined) return [];
  const own = owner === 'sub' ? before : before.slice(before.findLastIndex(({ text }) => text === ',') + 1);
  const written = own.filter((_, index) => index > 0 && own[index - 1].text === ':').map(({ text }) => text);
  return [...FLAG_TABLE[owner]]
    .filter(([name]) => !written.includes(name))
    .map(([name, text]) => ({ label: `:${name}`, kind: 'flag', documentation: [markdown(text)] }));
}

/** An op of a library that is not loaded comes with its `.loadlib`. */
export function ops(site: Site, isWanted: (form: OpForm) => boolean = () => true): Completion[] {
  const { analysis, isInRootFile } = site;
  const isLoaded = ({ library }: OpForm): boolean =>
    library === 'core' || analysis.libraries.some((name) => name.includes(library));
  const names = new Set([...opNames(), ...analysis.projectOps.map(({ form }) => form.name)]);
  return [...names].flatMap((label): Completion[] => {
    const forms = formsOf(label, analysis).filter(isWanted);
    if (forms.length === 0) return [];
    const needsLibrary = describeOp(label) !== undefined && !forms.some(isLoaded);
    const addsLibrary = needsLibrary && isInRootFile;
    return [
      {
        label,
        kind: 'op',
        detail: formText(forms[0]) + (forms.length > 1 ? ` (+${forms.length - 1})` : ''),
        documentation: opDocumentation(label, analysis),
        isUnlikely: needsLibrary,
        addedLine: addsLibrary
          ? lineAtTop(analysis.program.file, `.loadlib '${forms[0].library}'`)
          : undefined,
      },
    ];
  });
}

export function builtInTypes(): Completion[] {
  return Array.from(PMC_TYPES, ([label, { text }]) => ({
    label,
    kind: 'type',
    documentation: [markdown(text)],
  }));
}
